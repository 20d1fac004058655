using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Surface;

namespace MassFlux.Estimation.Collocation;

/// <summary>What one inversion starts from, whichever its prior.</summary>
/// <param name="Stopping">What the tolerance measures depends on the solver.</param>
internal sealed record MasconProblem(Tiling Tiling, StokesSeries Evidence, LoveNumbers Love, StoppingRule Stopping)
{
    /// <summary>
    /// With the prior that the evidence makes likeliest. The iteration's error is the tolerance times the solution's sigma.
    /// </summary>
    public MasconSolution SolveWithEstimatedPrior(Provenance record, Action<double> progress)
    {
        var tuning = new MasconTuning(Tiling, Evidence, Love);
        tuning.Run(thorough: true, share => progress(0.8 * share));
        var factors = tuning.Factor(Evidence.Harmonics.MaxDegree);
        factors.Model.Describe(record);
        Matrix heights;
        if (Evidence.FullNormals is null)
        {
            var system = new CollocationSystem(factors);
            heights = system.Heights(Solve(system, factors.Data, Stopping.Measure, record));
        }
        else
        {
            var system = new InformationSystem(factors);
            heights = system.Heights(Solve(system, system.RightHandSide, system.InSigmas, record));
        }

        progress(0.95);
        RemoveTotalMass(heights);
        return new(heights, ErrorSimulation.Run(factors));
    }

    /// <summary>Iterates until the measure is within the tolerance, and records how that went.</summary>
    public Matrix Solve(IPreconditionedSystem system, Matrix rightHandSide, Func<Iteration, double> measure, Provenance record)
    {
        var solution = ConjugateGradients.Solve(system, rightHandSide, Stopping with { Measure = measure });
        record.Set("iterations", solution.Iterations);
        record.Set("residual", solution.Residual);
        if (solution.Residual > 2 * Stopping.Tolerance)
        {
            record.Warn(FormattableString.Invariant($"Rounding stopped the solver at a true residual of {solution.Residual:G2}."));
        }

        return solution.Unknowns;
    }

    /// <summary>Degree 0 is observed as zero; this takes out what the iteration's tolerance leaves of it.</summary>
    private void RemoveTotalMass(Matrix heights)
    {
        double globe = Tiling.Tiles.Sum(tile => tile.Area);
        var means = heights * Matrix.Column([.. Tiling.Tiles.Select(tile => tile.Area / globe)]);
        heights.AddProduct(means, Matrix.Of(1, Tiling.Count, (_, _) => 1), -1);
    }
}

/// <param name="Heights">Metres; a row for each epoch.</param>
internal sealed record MasconSolution(Matrix Heights, ErrorSamples Errors)
{
    /// <summary>This solution, with another's on some of the tiles. The errors of the two parts are taken as independent.</summary>
    public MasconSolution With(MasconSolution other, bool[] isOthers)
    {
        Matrix Part(Matrix maps, bool others) =>
            Matrix.Of(maps.Rows, maps.Columns, (i, tile) => isOthers[tile] == others ? maps[i, tile] : 0);
        var heights = Part(Heights, false);
        heights.Add(Part(other.Heights, true));
        return new(heights, new(
            [.. Errors.Groups.Select(draws => Part(draws, false)), .. other.Errors.Groups.Select(draws => Part(draws, true))],
            Matrix.SideBySide([Errors.Weights, other.Errors.Weights])));
    }
}
