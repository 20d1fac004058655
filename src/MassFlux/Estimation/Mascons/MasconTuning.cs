using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Raises the likelihood of the fields, by turns factoring their covariance and moving all its parameters at once.
/// A step's cost goes with the fourth to sixth power of the degree, so the early ones use only the lower degrees.
/// </summary>
internal static class MasconTuning
{
    /// <summary>Above this degree one step has to do.</summary>
    private const int CheapDegree = 60;

    /// <summary>The factors of the final model, at the evidence's full degree.</summary>
    public static ModeFactors Run(WaterPrior prior, FieldEvidence evidence, TimeModes modes, LoveNumbers love, Action<double> progress)
    {
        int top = evidence.Harmonics.MaxDegree;
        int[] degrees = [.. new[] { 20, 30, 30, 45, 45, CheapDegree, top }.Select(degree => Math.Min(degree, top))];
        var loadings = degrees.Distinct().ToDictionary(degree => degree, degree => new TileLoading(prior.Tiling, new(degree), love));
        SymmetricMatrix[] room = [.. modes.Groups.Select(_ => new SymmetricMatrix(evidence.Harmonics.Count))];
        var stripes = new StripeEstimation(evidence.Stripes, evidence.Stripes);
        var priorEstimation = new PriorEstimation(prior.Neighbours);
        double[] levels = Vectors.Of(modes.Groups.Count, _ => 1);
        ModeFactors Factor(int degree) =>
            new(loadings[degree], modes, new(prior, (evidence with { Stripes = stripes.Learned }).ToDegree(degree), levels), room);

        static double Cost(int degree) => Math.Pow(degree, 3);
        foreach (var (step, degree) in degrees.Index())
        {
            var slopes = new LikelihoodSlopes(Factor(degree));
            prior = priorEstimation.Improve(slopes);

            // The first guess of the prior may be far too small, and the noise would take up what it cannot explain.
            if (step > 0)
            {
                (levels, stripes) = (StripeEstimation.ImproveLevels(slopes), stripes.Improve(slopes));
            }

            progress(degrees.Take(step + 1).Sum(Cost) / (degrees.Sum(Cost) + Cost(top)));
        }

        return Factor(top);
    }
}
