using MassFlux.Numerics;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// Sabaka's system with a preconditioner by time modes, in place of the paper's factor for every epoch. If each Nₖ were wₖ N̄ with
/// wₖ in proportion to zₖ, the modes Z v = μ diag(z) v would separate it into one problem in space for each. Modes of like μ share
/// one. Epochs whose wₖ/zₖ is far from the usual form classes with modes of their own.
/// </summary>
internal sealed class ModePreconditioner : IPreconditionedSystem
{
    /// <summary>The greatest ratio of wₖ/zₖ within a class. Narrower classes lose more by cutting the ties between them.</summary>
    private const double ClassSpread = 16;

    private readonly ConstrainedSystem system;

    /// <summary>The modes, with a row for each epoch. Those of one level of μ stand together, and within it those of one class.</summary>
    private readonly Matrix modes;

    private readonly List<(int First, int Count, ConstraintFilter Filter)> bins = [];

    public ModePreconditioner(ConstrainedSystem system, ConstraintFactors factors)
    {
        this.system = system;
        double[] ratios = [.. system.Observations.Weights.Zip(system.TimeSums, (w, z) => w / z)];
        double usual = ratios.Median();
        var sets = Enumerable.Range(0, ratios.Length)
            .GroupBy(k => (int)Math.Round(Math.Log(ratios[k] / usual, ClassSpread)))
            .SelectMany(epochs => ModesOf([.. epochs]).GroupBy(mode => factors.Near(mode.Persistence), mode => mode.Vector))
            .GroupBy(set => set.Key)
            .SelectMany(level => level)
            .ToList();
        modes = Matrix.SideBySide([.. sets.SelectMany(set => set).Select(Matrix.Column)]);
        foreach (var set in sets)
        {
            int first = bins.Sum(bin => bin.Count);
            int count = set.Count();
            bins.Add((first, count, new(set.Key, system, modes.ColumnRange(first, count), new(set.Key.Signal.Order))));
        }
    }

    public Matrix Apply(Matrix unknowns) => system.Apply(unknowns);

    /// <summary>In each mode, (LᵀC⁻¹L + κ P)⁻¹r = y − P⁻¹LᵀK⁻¹L y/κ, with y = P⁻¹r/κ.</summary>
    public Matrix Precondition(Matrix residual)
    {
        using var scratch = new Scratch();
        Matrix free = scratch.Borrow(residual.Rows, modes.Columns);
        Matrix seen = scratch.Borrow(residual.Rows, modes.Columns);
        free.SetProduct(residual, modes);
        free.ScaleColumns([.. bins.SelectMany(bin => Enumerable.Repeat(1 / bin.Filter.Stiffness, bin.Count))]);
        SolveConstraints(free);
        var fields = system.Loading.Apply(free);
        Workers.For(bins.Count, b => bins[b].Filter.WeighInPlace(fields.ColumnRange(bins[b].First, bins[b].Count)));
        system.Loading.ApplyTransposed(fields, seen);
        SolveConstraints(seen);
        free.Add(seen, -1);
        return free * modes.Transposed;
    }

    private void SolveConstraints(Matrix columns)
    {
        // The levels differ much in their numbers of modes, so the threads share out pieces of them.
        const int Width = 48;
        var pieces = bins.GroupBy(bin => bin.Filter.Constraint)
            .SelectMany(level => Enumerable.Range(level.First().First, level.Sum(bin => bin.Count)).Chunk(Width)
                .Select(places => (Constraint: level.Key, Columns: columns.ColumnRange(places[0], places.Length))))
            .OrderByDescending(piece => piece.Columns.Columns)
            .ToList();
        Workers.For(pieces.Count, i => pieces[i].Constraint.SolveInPlace(pieces[i].Columns));
    }

    /// <summary>The modes of a class, which are zero at the other epochs, scaled so that Σ wₖvₖ² is one on average.</summary>
    private IEnumerable<(double Persistence, double[] Vector)> ModesOf(int[] epochs)
    {
        double[] roots = [.. epochs.Select(k => Math.Sqrt(system.TimeSums[k]))];
        double scale = Math.Sqrt(epochs.Average(k => system.Observations.Weights[k] / system.TimeSums[k]));
        var eigen =
            SymmetricEigen.Of(SymmetricMatrix.Of(epochs.Length, (i, j) => system.Time[epochs[i], epochs[j]] / roots[i] / roots[j]));
        for (int mode = 0; mode < epochs.Length; mode++)
        {
            var vector = new double[system.Time.Rows];
            for (int i = 0; i < epochs.Length; i++)
            {
                vector[epochs[i]] = eigen.Vectors[i, mode] / roots[i] / scale;
            }

            yield return (eigen.Values[mode], vector);
        }
    }
}
