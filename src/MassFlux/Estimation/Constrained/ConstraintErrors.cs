using MassFlux.Estimation.Collocation;
using MassFlux.Numerics;
using MassFlux.Reduction;
using MassFlux.Surface.Errors;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// The errors that Sabaka's constraints leave. The constraints are no likely description of the water, for they treat desert, ice and
/// ocean alike. So the water and the noise are drawn from a model that was fitted to the data, and only filtered by the constraints.
/// </summary>
internal sealed class ConstraintErrors(
    MasconModel model, TimeModes modes, ConstraintFactors factors, EarthquakeEstimation? earthquakes = null)
{
    /// <summary>The search for λ compares sums over all tiles, for which a few draws are enough.</summary>
    private const int SearchDraws = 8;

    /// <summary>The search moves by this factor, and at most so often.</summary>
    private const double Stride = 4, MostStrides = 15;

    public MasconModel Model => model;

    public ErrorSamples Sample(ConstrainedSystem system, GiaError? gia = null) =>
        Sample(system, Simulation(system, ErrorSamples.KeptDraws, gia));

    /// <summary>The λ that gives the least error in the mean over the globe, searched from the system's own.</summary>
    public double BestDamping(ConstrainedSystem system)
    {
        var simulation = Simulation(system, SearchDraws, gia: null);
        var known = new Dictionary<int, double>();
        double Cost(int strides)
        {
            if (!known.TryGetValue(strides, out double cost))
            {
                var trial = system with { Damping = system.Damping * Math.Pow(Stride, strides) };
                cost = Math.Log(TotalError(Sample(trial, simulation), system.Space.Areas));
                known[strides] = cost;
            }

            return cost;
        }

        int best = 0;
        int way = Cost(1) < Cost(0) ? 1 : -1;
        while (Math.Abs(best) < MostStrides && Cost(best + way) < Cost(best))
        {
            best += way;
        }

        // The vertex of the parabola through the best and its neighbours.
        double bend = Cost(best - 1) - 2 * Cost(best) + Cost(best + 1);
        double offset = bend > 0 ? Math.Clamp((Cost(best - 1) - Cost(best + 1)) / (2 * bend), -1, 1) : 0;
        return system.Damping * Math.Pow(Stride, best + offset);
    }

    /// <summary>
    /// Each tile's RMS error over time, summed by area. Squares would let a few melting glaciers decide for the whole globe.
    /// </summary>
    private static double TotalError(ErrorSamples errors, double[] areas)
    {
        var overTime = Matrix.Of(1, errors.Groups.Count, (_, g) => Math.Sqrt(errors.Weights.CopyColumn(g).SumOfSquares()));
        return (errors with { Weights = overTime }).Through(draws => draws)(0).Dot(areas);
    }

    private ErrorSimulation Simulation(ConstrainedSystem system, int draws, GiaError? gia)
    {
        // The factors of the model's tuning make room for the filters.
        GC.Collect();
        return new(model, modes, system.Loading, draws) { Gia = gia, Earthquakes = earthquakes };
    }

    /// <summary>The model's modes are nearly those of the constraints too, so each group has one filter.</summary>
    private ErrorSamples Sample(ConstrainedSystem system, ErrorSimulation simulation)
    {
        using var keep = Scratch.KeepIdle();
        Matrix[] inTime = [.. modes.Groups.Select(group => modes.FromModes.ColumnRange(group.First, group.Count))];
        var constraints = Array.ConvertAll(inTime, group => factors.Near(system.Persistence(group)));
        return simulation.Run((g, observed, error) =>
        {
            using var scratch = new Scratch();
            Matrix workspace = scratch.Borrow(observed.Rows, observed.Rows);
            Matrix estimate = scratch.Borrow(error.Rows, error.Columns);

            // Real water keeps its mass and a draw need not, so the uniform-layer term gets the draw's own degree 0 to aim at.
            new ConstraintFilter(constraints[g], system, inTime[g], new(workspace)).WeighInPlace(observed);
            system.Loading.ApplyTransposed(observed, estimate);
            constraints[g].SolveInPlace(estimate);
            error.Add(estimate, -1);
        });
    }
}
