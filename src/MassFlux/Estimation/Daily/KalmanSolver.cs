using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>
/// The Kalman filter of Ramillien et al. (2015, eqs. 3 to 6) and the smoother of Rauch, Tung and Striebel, for any basis. The update
/// is made on normal equations, which is the papers' gain in another form and does not care how many observations a day has.
/// </summary>
/// <param name="emit">Hears each day's estimate once, unless a checkpoint shows that it has. It must not keep the state.</param>
/// <param name="progress">Hears the share of the work that is done.</param>
internal sealed class KalmanSolver(
    MarkovProcess process, IDailyEvidence evidence, Checkpoints checkpoints, Action<int, Gaussian> emit, Action<double> progress)
{
    private readonly int days = evidence.Counts.Count;

    /// <summary>The day that is being worked on, for a message if a factorisation fails.</summary>
    public int Day { get; private set; }

    /// <summary>Goes forward through the days, each with the data up to it.</summary>
    public void Filter()
    {
        if (process.Change is null)
        {
            Accumulate(everyDay: true);
            return;
        }

        int done = checkpoints.LatestFiltered(days - 1);
        var state = done < 0 ? null : checkpoints.LoadFiltered(done);
        for (int day = done + 1; day < days; day++)
        {
            emit(day, state = Step(state, day, withDraws: true));
            checkpoints.KeepFilteredIfDue(day, state.Mean, state.Covariance);
            progress((day + 1.0) / days);
        }
    }

    /// <summary>Goes backward through the days, each with all data.</summary>
    public void Smooth()
    {
        if (process.Change is null)
        {
            var constant = Gaussian.Consuming(Accumulate(everyDay: false), withDraws: true);
            Enumerable.Range(0, days).Reverse().ToList().ForEach(day => emit(day, constant));
            return;
        }

        var (done, later) = checkpoints.LoadSmoothed();
        for (int day = done - 1; day >= 0; day--)
        {
            var state = Filtered(day);
            Day = day;
            if (later is not null)
            {
                Correct(state, later);
            }

            emit(day, later = state);
            checkpoints.KeepSmoothedIfDue(day, state);
            progress(1 - 0.6 * day / days);
        }
    }

    /// <summary>Without process noise the normal equations simply add up. Going through a covariance would only lose digits.</summary>
    private NormalEquations Accumulate(bool everyDay)
    {
        int done = checkpoints.LatestFiltered(days - 1);
        var kept = done < 0 ? null : checkpoints.LoadFiltered(done);
        var sum = kept is null ? process.StartNormals() : new(kept.Covariance, kept.Mean);
        var work = everyDay ? new Matrix(process.Order, process.Order) : null;
        for (Day = done + 1; Day < days; Day++)
        {
            if (evidence.Counts[Day] > 0)
            {
                evidence.AddTo(sum, Day);
            }

            if (work is not null)
            {
                work.CopyFrom(sum.Matrix.Lower);
                emit(Day, Gaussian.Consuming(new(new(work), [.. sum.RightSide]), withDraws: true));
            }

            checkpoints.KeepFilteredIfDue(Day, sum.RightSide, sum.Matrix);
            progress((Day + 1.0) / days);
        }

        Day = days - 1;
        return sum;
    }

    /// <summary>From the day before, whose storage it takes over. A day without observations is only predicted.</summary>
    private Gaussian Step(Gaussian? before, int day, bool withDraws)
    {
        Day = day;
        if (before is not null)
        {
            process.PredictInPlace(before);
        }

        if (evidence.Counts[day] == 0)
        {
            return before ?? process.Start();
        }

        var normals = before?.IntoNormals() ?? process.StartNormals();
        evidence.AddTo(normals, day);
        return Gaussian.Consuming(normals, withDraws);
    }

    /// <summary>
    /// The filter's state, from the nearest checkpoint before it. If the days on the way do not all fit on the disk, half of the free
    /// room goes to evenly spread ones, and the stretches between them are filtered again when their turn comes.
    /// </summary>
    private Gaussian Filtered(int wanted)
    {
        int done = checkpoints.LatestFiltered(wanted);
        var state = done < 0 ? null : checkpoints.LoadFiltered(done);
        checkpoints.DropFilteredFrom(wanted);
        int free = checkpoints.FreeSlots, stride = wanted - done - 1 <= free ? 1 : (wanted - done - 1) / ((free + 1) / 2 + 1) + 1;
        for (int day = done + 1; day <= wanted; day++)
        {
            state = Step(state, day, withDraws: false);
            if (day < wanted && (day - done) % stride == 0 && checkpoints.FreeSlots > 0)
            {
                checkpoints.KeepFiltered(day, state.Mean, state.Covariance);
            }

            progress(wanted == days - 1 ? 0.4 * day / days : 1 - 0.6 * wanted / days);
        }

        return state!;
    }

    /// <summary>
    /// With the prediction (x⁻, P⁻) of the later day and the gain G = P Φ (P⁻)⁻¹: x += G (x′ − x⁻) and P += G (P′ − P⁻) Gᵀ.
    /// The later day's storage is used up.
    /// </summary>
    private void Correct(Gaussian state, Gaussian later)
    {
        using var scratch = new Scratch();
        Matrix first = scratch.Borrow(process.Order, process.Order), gainTransposed = scratch.Borrow(process.Order, process.Order);
        first.CopyFrom(state.Covariance.Lower);
        var predicted = new Gaussian([.. state.Mean], new(first));
        process.PredictInPlace(predicted);
        var difference = later.Covariance.Lower;
        difference.Add(first, -1);
        Packing.MirrorLower(difference);
        later.Mean.AsSpan().AddScaled(predicted.Mean, -1);

        gainTransposed.CopyFrom(state.Covariance.Lower);
        Packing.MirrorLower(gainTransposed);
        gainTransposed.ScaleRows(process.Persistence);
        Cholesky.Consuming(predicted.Covariance).SolveInPlace(gainTransposed);
        Matrix.Column(state.Mean).AddProduct(gainTransposed.Transposed, Matrix.Column(later.Mean));
        first.SetProduct(difference, gainTransposed);
        KernelSet.Best.Multiply(gainTransposed.Transposed, first, state.Covariance.Lower, 1, ProductMode.AddLower);
    }
}
