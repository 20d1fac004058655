using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Results;

/// <summary>How a result was made, from the attributes that every version has written. docs/formats.md lists them.</summary>
internal static class StoredProcessing
{
    private const string None = "none", MeanOf = "mean of ";

    public static Processing Read(NetCdfDataset dataset, int epochs)
    {
        string? Text(string name) => dataset.Attributes.GetValueOrDefault(name) as string;
        string? Source(string name) => Text(name) is None or "as in the fields" ? null : Text(name);
        double? Number(string name) => dataset.Attributes.GetValueOrDefault(name) as double?;
        var period = PeriodIn(Text("baseline"));
        return new()
        {
            Estimator = Text("estimator") switch
            {
                "smoother" => EstimatorKind.KalmanSmoother,
                "filter" => EstimatorKind.KalmanFilter,
                "stand-alone" => EstimatorKind.StandAlone,
                not null => EstimatorKind.ClassicFilter,
                _ when Text("constraints") is not null => EstimatorKind.ConstrainedMascons,
                _ => Text("prior_regions") is null ? EstimatorKind.Other : EstimatorKind.Mascons,
            },
            Fields = Text("fields")?.Split('\n') ?? [],
            SolvedEpochs = dataset.Attributes.GetValueOrDefault("noise_epoch_weights") is double[] weights ? weights.Length : epochs,
            MaxDegree = (int?)Number("max_degree"),
            Tiles = TilesIn(Text("tiles")),
            GaussianRadius = 1e3 * Number("gaussian_radius_km"),
            IsDestriped = Text("estimator") == "destriping and Gaussian smoothing",
            Degree1Source = Source("correction_degree1"),
            InfersDegree1 = Text("degree_1") is not null,
            C20Source = Source("correction_c20"),
            RemovedGia = Source("correction_gia"),
            HasGia = Text("correction_gia") == None,
            RemovedEarthquakes = Source("earthquakes_removed")?.Split('\n').Length ?? 0,
            HasOceanModel = Text("ocean_model") is not null,
            BaselinePeriod = period,
            BaselineField = period is null ? Text("baseline") : null,
            IsSeaLevel = Text("sea_level") is not null,
            Program = Text("source") is { } source && source.StartsWith("MassFlux ", StringComparison.Ordinal) ? source : null,
            GridStep = dataset.Find("lat_bounds")?.ReadAll() is [var south, var north, ..] && Grid.IsValidStep(north - south)
                ? north - south
                : null,
        };
    }

    /// <summary>From a text such as "mean of 2004-01-01/2009-12-31".</summary>
    private static Epoch? PeriodIn(string? baseline)
    {
        static DateTime? Day(string text) => DateTime.TryParseExact(
            text,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out var day)
            ? day
            : null;
        return baseline?.Split([MeanOf, "/"], StringSplitOptions.None) is ["", var first, var last] && Day(first) <= Day(last)
            ? new(Day(first)!.Value, Day(last)!.Value.AddDays(1))
            : null;
    }

    private static TileScheme? TilesIn(string? text)
    {
        try
        {
            return text is null ? null : TileScheme.Parse(text);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
