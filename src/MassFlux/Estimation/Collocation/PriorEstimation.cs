using MassFlux.Estimation.Priors;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// One step toward the likeliest prior. A variance is multiplied by its found power over its expected power, and drawn toward a
/// fallback as if by one more resolved parameter. So data decide where there are many, and a small island is like its region.
/// </summary>
internal sealed class PriorEstimation(TileNeighbours neighbours)
{
    /// <summary>Metres. The map of local variances is smoothed with this correlation length, about what GRACE resolves.</summary>
    private const double WindowLength = 120e3;

    private const double ShortestLength = 50e3, LongestLength = 800e3;

    /// <summary>The first guess of a length counts as this many resolved parameters.</summary>
    private const double LengthInertia = 10;

    /// <summary>In the logarithm of a length: the step of the difference quotient, and the longest step taken.</summary>
    private const double Nudge = 0.05, LongestStep = 0.5;

    private readonly MaternCorrelation window = new(neighbours, _ => WindowLength);

    public WaterPrior Improve(LikelihoodGradient slopes)
    {
        var prior = slopes.Factors.Model.Prior;
        SpatialCovariance Longer(Component component) =>
            new(new MaternCorrelation(neighbours, region => component.LocalLengths[region] * Math.Exp(Nudge)), component.Local.Sigmas);
        var fields = prior.Components.SelectMany((component, c) => component.Fields.Append(Longer(component)).Select(field => (c, field)));
        var powers = slopes.OfFields([.. fields]).Chunk(prior.Components[0].Wide.Count + 2).ToList();
        return prior with
        {
            Components = Workers.Map(prior.Components.Count, c => prior.Components[c] with
            {
                Local = ImproveLocal(prior.Components[c], powers[c][0], powers[c][^1]),
                Wide = [.. prior.Components[c].Wide.Select((field, i) => ImproveWide(prior.Components[c], field, powers[c][1 + i]))],
            }),
        };
    }

    private static double Pooled(double variance, Power power, double fallback) =>
        (variance * Math.Max(power.Found, 0) + fallback) / (Math.Max(power.Expected, 0) + 1);

    private SpatialCovariance ImproveWide(Component component, SpatialCovariance field, Power[] powers)
    {
        var sigmas = new double[powers.Length];
        foreach (var (region, tiles) in neighbours.Tiling.ByRegion())
        {
            double guess = Component.GuessedSigma(component.TypicalSigma, neighbours.Tiling.IsOcean(region), isWide: true);
            double variance = Pooled(field.Variances[tiles[0]], Power.Sum(tiles.Select(i => powers[i])), guess * guess);
            Array.ForEach(tiles, i => sigmas[i] = Math.Sqrt(variance));
        }

        return new(field.Correlation, sigmas);
    }

    private SpatialCovariance ImproveLocal(Component component, Power[] powers, Power[] powersIfLonger)
    {
        double[] variances = component.Local.Variances;
        double[] lengths = component.LocalLengths.ToArray();
        var nearby = Matrix.Of(powers.Length, 2, (i, side) => side == 0 ? variances[i] * powers[i].Found : powers[i].Expected);
        window.MultiplyInPlace(nearby);
        var sigmas = new double[powers.Length];
        foreach (var (region, tiles) in neighbours.Tiling.ByRegion())
        {
            bool isOcean = neighbours.Tiling.IsOcean(region);
            var total = Power.Sum(tiles.Select(i => powers[i]));
            var (length, rescaling) = ImproveLength(
                lengths[region], Component.GuessedLength(isOcean), total, Power.Sum(tiles.Select(i => powersIfLonger[i])));
            lengths[region] = length;

            // The geometric mean keeps a few wild places, such as the sites of earthquakes, from raising all the quiet ones.
            double guess = Component.GuessedSigma(component.TypicalSigma, isOcean, isWide: false);
            double usual = Pooled(Math.Exp(tiles.Average(i => Math.Log(variances[i]))), total, guess * guess);
            Array.ForEach(tiles, i => sigmas[i] = Math.Sqrt(rescaling * Pooled(1, new(nearby[i, 0], nearby[i, 1]), usual)));
        }

        return new(new MaternCorrelation(neighbours, region => lengths[region]), sigmas);
    }

    /// <summary>
    /// A scoring step in log ℓ, with the factor on the variances that keeps the resolved power as it was. The curvature is taken as
    /// the number of resolved parameters, because the spectrum's slope against log ℓ varies by about one among them.
    /// </summary>
    private static (double Length, double Rescaling) ImproveLength(double length, double guess, Power power, Power powerIfLonger)
    {
        const double Negligible = 1e-3;
        if (power.Found < Negligible || power.Expected < Negligible)
        {
            return (length, 1);
        }

        double found = (powerIfLonger.Found / power.Found - 1) / Nudge;
        double expected = (powerIfLonger.Expected / power.Expected - 1) / Nudge;
        double step = (power.Expected * (found - expected) + LengthInertia * Math.Log(guess / length)) / (power.Expected + LengthInertia);
        double next = Math.Clamp(length * Math.Exp(Math.Clamp(step, -LongestStep, LongestStep)), ShortestLength, LongestLength);
        return (next, Math.Pow(next / length, -Math.Clamp(expected, -5, 2)));
    }
}
