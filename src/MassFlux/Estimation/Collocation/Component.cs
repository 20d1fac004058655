using MassFlux.Estimation.Priors;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Collocation;

/// <summary>One way in which water varies. Its covariance is F Fᵀ in time, and in space the sum of those of a few fields.</summary>
/// <param name="InTime">F: a row for each epoch.</param>
/// <param name="IsPattern">Whether it is a few fixed functions of time, rather than a random process.</param>
/// <param name="TypicalSigma">Metres on land, for each unit of F: where the estimation starts, and its last resort without data.</param>
/// <param name="Local">Catchments and glaciers: a smooth map of sigmas, and a Matérn correlation with a length for each region.</param>
/// <param name="Wide">
/// A continent's climate or an ocean basin's sloshing, and a region's uniform rise. Each has one sigma for each region,
/// and a correlation that all components share.
/// </param>
internal sealed record Component(
    string Name, Matrix InTime, bool IsPattern, double TypicalSigma, SpatialCovariance Local, IReadOnlyList<SpatialCovariance> Wide)
{
    /// <summary>Metres.</summary>
    public const double BroadLength = 1600e3;

    public IEnumerable<SpatialCovariance> Fields => Wide.Prepend(Local);

    /// <summary>Metres, for each region.</summary>
    public IReadOnlyList<double> LocalLengths => ((MaternCorrelation)Local.Correlation).Lengths;

    /// <summary>The first guess for a region's sigma in metres.</summary>
    public static double GuessedSigma(double typical, bool isOcean, bool isWide) => typical * (isOcean ? 0.2 : isWide ? 0.3 : 1);

    /// <summary>The first guess for a local length in metres. The sea floor's pressure is smoother than the land's water.</summary>
    public static double GuessedLength(bool isOcean) => isOcean ? 300e3 : 150e3;

    /// <summary>target += factor · Σ X.</summary>
    public void AddProduct(Matrix columns, double factor, Matrix target)
    {
        foreach (var field in Fields)
        {
            field.AddProduct(columns, factor, target);
        }
    }

    /// <summary>Random maps, one to a column.</summary>
    public Matrix Draw(RandomStream random, int count)
    {
        var maps = Local.Draw(random, count);
        foreach (var field in Wide)
        {
            maps.Add(field.Draw(random, count));
        }

        return maps;
    }
}
