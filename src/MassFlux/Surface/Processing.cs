using MassFlux.Earth;
using MassFlux.Surface.Products;

namespace MassFlux.Surface;

/// <summary>What made the maps of a series.</summary>
public enum EstimatorKind
{
    /// <summary>Another centre or a model, or a source that does not say.</summary>
    Other,

    /// <summary>Mascons under the prior that the data make likeliest.</summary>
    Mascons,

    /// <summary>Mascons under the constraints of Sabaka et al. (2010).</summary>
    ConstrainedMascons,

    /// <summary>The Kalman smoother.</summary>
    KalmanSmoother,

    /// <summary>The Kalman filter, whose epochs know only those up to them.</summary>
    KalmanFilter,

    /// <summary>Each epoch from its own observations, with no prior.</summary>
    StandAlone,

    /// <summary>Smoothing of the fields themselves.</summary>
    ClassicFilter,
}

/// <summary>
/// How a series was made. Whatever is null is not known, or does not apply. The <see cref="Provenance"/> has the details.
/// </summary>
public sealed record Processing
{
    /// <summary>What made the maps.</summary>
    public EstimatorKind Estimator { get; internal init; }

    /// <summary>The centres and releases of its Level-2 fields, such as "CSR RL06".</summary>
    public IReadOnlyList<string> Fields { get; internal init; } = [];

    /// <summary>How many epochs were solved for, of which the series may show only a part.</summary>
    public int? SolvedEpochs { get; internal init; }

    /// <summary>Where the gravity fields were cut.</summary>
    public int? MaxDegree { get; internal init; }

    /// <summary>The cells that were solved on.</summary>
    public TileScheme? Tiles { get; internal init; }

    /// <summary>Metres at which the classic filter's Gaussian falls to a half.</summary>
    public double? GaussianRadius { get; internal init; }

    /// <summary>Whether the classic filter removed stripes first.</summary>
    public bool IsDestriped { get; internal init; }

    /// <summary>The note that degree 1 is from.</summary>
    public string? Degree1Source { get; internal init; }

    /// <summary>Whether degree 1 was inferred from the open ocean.</summary>
    public bool InfersDegree1 { get; internal init; }

    /// <summary>The note that C₂₀ is from.</summary>
    public string? C20Source { get; internal init; }

    /// <summary>The model of GIA that was removed.</summary>
    public string? RemovedGia { get; internal init; }

    /// <summary>How many earthquakes were estimated and left out of the maps.</summary>
    public int RemovedEarthquakes { get; internal init; }

    /// <summary>Whether the ocean model has been put back at sea.</summary>
    public bool HasOceanModel { get; internal init; }

    /// <summary>The period whose mean is zero.</summary>
    public Epoch? BaselinePeriod { get; internal init; }

    /// <summary>The static field that is zero.</summary>
    public string? BaselineField { get; internal init; }

    /// <summary>The other stores that have been subtracted, each in words.</summary>
    public IReadOnlyList<string> Subtracted { get; internal init; } = [];

    /// <summary>Whether the maps are the sea level that a load on land causes.</summary>
    public bool IsSeaLevel { get; internal init; }

    /// <summary>The program that wrote its file, such as "MassFlux 1.2.0".</summary>
    public string? Program { get; internal init; }

    /// <summary>Whether the maps are read as they stand on their grid, as another centre's are.</summary>
    internal bool IsProduct { get; init; }

    internal bool IsRemainder => Subtracted.Count > 0;

    /// <summary>Whether GIA is known to be still in the maps.</summary>
    internal bool HasGia { get; init; }

    /// <summary>Degrees: that of the grid in the file that it was read from, if that is one that maps can be written on.</summary>
    internal double? GridStep { get; init; }

    /// <summary>The coast and the holes of another centre's maps; null for any others.</summary>
    internal ProductCells? Cells { get; init; }
}
