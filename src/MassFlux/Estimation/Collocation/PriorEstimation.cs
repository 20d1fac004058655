using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Tuning;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// One step toward the likeliest prior. Each variance gets a <see cref="QuadraticForm.Update"/> from the tiles around it, with that of
/// its region for a fallback. So data decide where there are many, and a small island is like its region.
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

    public WaterPrior Improve(LikelihoodGradient gradient)
    {
        var prior = gradient.Factors.Model.Prior;
        SpatialCovariance Longer(Component component) =>
            new(new MaternCorrelation(neighbours, region => component.LocalLengths[region] * Math.Exp(Nudge)), component.Local.Sigmas);
        var fields = prior.Components.SelectMany((component, c) => component.Fields.Append(Longer(component)).Select(field => (c, field)));

        // For each component: its local field, its wide ones, and the local one with a longer length.
        var forms = gradient.OfFields([.. fields]).Chunk(prior.Components[0].Wide.Count + 2).ToList();
        return prior with { Components = Workers.Map(prior.Components.Count, c => Improve(prior.Components[c], forms[c])) };
    }

    private Component Improve(Component component, QuadraticForm[][] forms) => component with
    {
        Local = ImproveLocal(component, forms[0], forms[^1]),
        Wide = [.. component.Wide.Select((field, i) => ImproveWide(component, field, forms[1 + i]))],
    };

    private SpatialCovariance ImproveWide(Component component, SpatialCovariance field, QuadraticForm[] forms)
    {
        var sigmas = new double[forms.Length];
        foreach (var (region, tiles) in neighbours.Tiling.ByRegion())
        {
            double guess = Component.GuessedSigma(component.TypicalSigma, neighbours.Tiling.IsOcean(region), isWide: true);
            double variance = QuadraticForm.Sum(tiles.Select(i => forms[i])).Update(field.Variances[tiles[0]], guess * guess);
            Array.ForEach(tiles, i => sigmas[i] = Math.Sqrt(variance));
        }

        return new(field.Correlation, sigmas);
    }

    private SpatialCovariance ImproveLocal(Component component, QuadraticForm[] forms, QuadraticForm[] formsIfLonger)
    {
        double[] variances = component.Local.Variances;
        double[] lengths = component.LocalLengths.ToArray();
        var nearby = Matrix.Of(forms.Length, 2, (i, side) => side == 0 ? variances[i] * forms[i].Observed : forms[i].Expected);
        window.MultiplyInPlace(nearby);
        var sigmas = new double[forms.Length];
        foreach (var (region, tiles) in neighbours.Tiling.ByRegion())
        {
            bool isOcean = neighbours.Tiling.IsOcean(region);
            var total = QuadraticForm.Sum(tiles.Select(i => forms[i]));
            var (length, rescaling) = ImproveLength(
                lengths[region], Component.GuessedLength(isOcean), total, QuadraticForm.Sum(tiles.Select(i => formsIfLonger[i])));
            lengths[region] = length;

            // The geometric mean keeps a few wild places, such as the sites of earthquakes, from raising all the quiet ones.
            double guess = Component.GuessedSigma(component.TypicalSigma, isOcean, isWide: false);
            double usual = total.Update(Math.Exp(tiles.Average(i => Math.Log(variances[i]))), guess * guess);
            foreach (int tile in tiles)
            {
                sigmas[tile] = Math.Sqrt(rescaling * new QuadraticForm(nearby[tile, 0], nearby[tile, 1]).Update(1, usual));
            }
        }

        return new(new MaternCorrelation(neighbours, region => lengths[region]), sigmas);
    }

    /// <summary>
    /// A scoring step in log ℓ, with the factor on the variances that keeps the resolved variance as it was. The curvature is taken as
    /// the number of resolved parameters, because the spectrum's slope against log ℓ varies by about one among them.
    /// </summary>
    private static (double Length, double Rescaling) ImproveLength(
        double length, double guess, QuadraticForm form, QuadraticForm formIfLonger)
    {
        const double Negligible = 1e-3;
        if (form.Observed < Negligible || form.Expected < Negligible)
        {
            return (length, 1);
        }

        double observed = (formIfLonger.Observed / form.Observed - 1) / Nudge;
        double expected = (formIfLonger.Expected / form.Expected - 1) / Nudge;
        double step = (form.Expected * (observed - expected) + LengthInertia * Math.Log(guess / length)) / (form.Expected + LengthInertia);
        double next = Math.Clamp(length * Math.Exp(Math.Clamp(step, -LongestStep, LongestStep)), ShortestLength, LongestLength);
        return (next, Math.Pow(next / length, -Math.Clamp(expected, -5, 2)));
    }
}
