using System.Numerics;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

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

    /// <summary>The part of each tile's local variance that is finer than the satellites resolve: see <see cref="Sharpening"/>.</summary>
    public required double[] Detail { get; init; }

    /// <summary>
    /// The greatest sigma of bare ground beside ice, whose losses the likelihood would as soon put there. The sea's is a share of it.
    /// </summary>
    public double MostBesideIce { get; init; } = double.PositiveInfinity;

    /// <summary>The uniform field's sigmas before <see cref="LakeLevels"/> took away those that the data do not call for.</summary>
    public double[]? OpenLevels { get; init; }

    /// <summary>The first guess of each field's sigma, over the typical one on land. A lake's level moves as one, and far.</summary>
    public static double[] GuessedShares(Cover cover) => cover switch
    {
        Cover.Ocean => [0.2, 0.2, 0.2],
        Cover.Lake => [1, 0.3, 2],
        Cover.Ice => [1, 0.1, 0.1],
        _ => [1, 0.3, 0.3],
    };

    /// <summary>The first guess for a local length in metres. The sea floor's pressure is smoother than the land's water.</summary>
    public static double GuessedLength(Cover cover) => cover switch { Cover.Ocean => 300e3, Cover.Ice => 50e3, _ => 150e3 };

    /// <summary>target += factor · Σ X.</summary>
    public void AddProduct<T>(Matrix<T> columns, double factor, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (var field in Fields)
        {
            field.AddProduct(columns, factor, target);
        }
    }

    /// <summary>
    /// For each tile, the variance of the water inside it about its mean. Two places in a square lie 0.58 of its side apart, in the
    /// root mean square. In a tile that is far wider than the correlation, only the third that is as wide as the tile counts: the rest
    /// averages out in any large part of it.
    /// </summary>
    public double[] InsideTiles(Tiling tiling) => [.. tiling.Tiles.Select((tile, i) =>
    {
        double Lost(double length) => 1 / (2 + 1 / (1 - MaternCorrelation.At(Math.Sqrt(tile.Area / 3) / length)));
        return Local.Variances[i] * Lost(LocalLengths[tile.Region]) + Wide[0].Variances[i] * Lost(BroadLength);
    })];

    /// <summary>Random maps, one to a column.</summary>
    public Matrix<float> Draw(RandomStream random, int count)
    {
        var maps = new Matrix<float>(Local.Sigmas.Length, count);
        foreach (var field in Fields)
        {
            field.AddDraws(random, maps);
        }

        return maps;
    }
}
