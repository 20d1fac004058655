using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Samples of the estimate's error. In each group of time modes, water is drawn from the prior, observed with noise and estimated
/// again; what the estimate misses is a sample. It holds the leakage and the lost detail as well as the noise. The modes are
/// taken as independent, which the closed loop shows to be good enough.
/// </summary>
internal static class ErrorSimulation
{
    private const int Draws = 96;

    public static ErrorSamples Run(ModeFactors factors)
    {
        var (prior, evidence, _) = factors.Model;
        var random = new RandomStream(2);
        var water = Workers.Map(prior.Components.Count, c => prior.Components[c].Draw(random.Branch(c), Draws));
        var modes = factors.Modes;
        var groups = Workers.Map(modes.Groups.Count, g => Errors(factors, g, water, random.Branch(-1 - g)));

        // An error grows with the prior's variance where the data are weak and not at all where they are strong; the root is between.
        var synthesis = evidence.LessBaseline(modes.FromModes);
        return new(groups, Matrix.Of(evidence.Epochs.Count, groups.Length, (k, g) => Math.Sqrt(
            Enumerable.Range(modes.Groups[g].First, modes.Groups[g].Count)
                .Sum(mode => synthesis[k, mode] * synthesis[k, mode] * Math.Sqrt(modes.RelativeVariance(mode))))));
    }

    private static Matrix Errors(ModeFactors factors, int g, Matrix[] water, RandomStream random)
    {
        var (prior, evidence, stripeLevels) = factors.Model;
        using var scratch = new Scratch();
        var group = factors.Modes.Groups[g];
        Matrix error = scratch.Zeros(prior.Tiling.Count, Draws), onTiles = scratch.Borrow(prior.Tiling.Count, Draws);

        // The groups use the same draws, each turned by its number, so that those at one place in the list are independent.
        for (int c = 0, turn = g % Draws; c < water.Length; c++)
        {
            error.ColumnRange(0, Draws - turn).Add(water[c].ColumnRange(turn, Draws - turn), Math.Sqrt(group.Strengths[c]));
            error.ColumnRange(Draws - turn, turn).Add(water[c].ColumnRange(0, turn), Math.Sqrt(group.Strengths[c]));
        }

        var observed = factors.Loading.Apply(error);
        observed.Add(evidence.Stripes.Draw(random, Draws), Math.Sqrt(stripeLevels[g]));
        foreach (var noise in evidence.OwnNoises)
        {
            observed.RowRange(noise.IndexIn(evidence.Harmonics), 1)
                .Add(random.Normal(1, Draws), Math.Sqrt(factors.Modes.VarianceIn(group, noise.Variances)));
        }

        factors[g].SolveInPlace(observed);
        factors.Loading.ApplyTransposed(observed, onTiles);
        foreach (var (component, strength) in prior.Components.Zip(group.Strengths).Where(pair => pair.Second > 0))
        {
            component.AddProduct(onTiles, -strength, error);
        }

        return error.Transposed.Copy();
    }
}
