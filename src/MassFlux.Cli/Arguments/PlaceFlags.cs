using System.CommandLine;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that turn maps into series at points or over basins, which series and compare share.</summary>
internal static class PlaceFlags
{
    public const string GadHelp = "GAD files to add to the maps, for bottom pressure";

    public const string BasinHelp =
        "A name that massflux basins lists, such as amazon or country:india; rivers or countries; WEST,EAST,SOUTH,NORTH; "
        + "an outline file, for all its features; or FILE:NAME, for one";

    /// <summary>Square metres: about 300 km by 300 km.</summary>
    private const double SmallestResolved = 1e11;

    public static Option<Station[]> Points() => Places("--point", "The tile at a longitude and latitude in degrees");

    public static Option<Station[]> Places(string name, string description) => Flags.Repeated(name, "LON,LAT", description, ParsePoint);

    /// <summary>The remarks on a product concern its reading. Those on a result were shown when it was made.</summary>
    public static MassSeries ReadMaps(IEnumerable<string> paths, string[]? variables, Action<string> warn)
    {
        var series = ResultFiles.ReadAny(paths, variables);
        foreach (string warning in series.Processing.IsProduct ? series.Provenance.Remarks : [])
        {
            warn(warning);
        }

        return series;
    }

    /// <summary>Repeats what limits a series in some places and epochs.</summary>
    public static void WarnOfLimitations(MassSeries series, IEnumerable<Footprint> places, IReadOnlyList<Epoch> epochs, Action<string> warn)
    {
        foreach (string sentence in Limitation.Sentences(series.Provenance.Limitations.Touching([.. places], epochs)))
        {
            warn(sentence);
        }
    }

    /// <param name="shown">The period whose limitations count; null for all.</param>
    /// <param name="gad">Empty to restore nothing.</param>
    public static BasinSeries[] Means(
        MassSeries series, IReadOnlyList<Basin> basins, Epoch? shown, IReadOnlyList<string> gad, Action<string> warn)
    {
        var pressure = gad.Count > 0 ? new BottomPressure(GravityFiles.ReadFields(SortedInputs.GadAmong(InputPaths.Expand(gad)))) : null;
        series = pressure is null ? series : BottomPressure.WithoutModel(series);
        basins = [.. basins.Select(basin => ProductCells.Placed(basin, series))];
        series.Processing.Cells?.RequireWhole(basins);
        var means = BasinMeans.Of(series, basins);
        var epochs = series.Epochs.Where(epoch => shown is not { } period || epoch.DaysSharedWith(period) > 0);
        WarnOfLimitations(series, basins.Select(basin => basin.Footprint), [.. epochs], warn);
        foreach (var (mean, basin) in means.Zip(basins).Where(pair => pair.First.Area < 0.9 * pair.Second.Area))
        {
            BasinMeans.RequireMostOf(basin, series.Tiling);
            warn($"The maps cover {mean.Area / basin.Area:0%} of {basin.Name}, and its series is that of this part.");
        }

        WarnOfSmall([.. basins.Where(basin => !basin.IsPoint && basin.Area < SmallestResolved)], warn);
        if (pressure is null)
        {
            return means;
        }

        var restored = pressure.Restore(means, basins, series);
        if (restored[0].Epochs.Count < series.Epochs.Count)
        {
            warn($"{series.Epochs.Count - restored[0].Epochs.Count} of the {series.Epochs.Count} epochs have no GAD, and are left out.");
        }

        if (series.Processing.IsProduct)
        {
            warn("The mascons of JPL and CSR have GAD in them already. Check that this product does not.");
        }

        return restored;
    }

    private static void WarnOfSmall(List<Basin> small, Action<string> warn)
    {
        if (small.Count > 0)
        {
            string subject = small is [var only]
                ? $"{only.Name} ({only.Area / 1e6:N0} km²) is"
                : $"{small.Count} basins ({Quoting.Listed(small.ConvertAll(basin => basin.Name))}) are";
            warn($"{subject} too small for GRACE, which resolves about {SmallestResolved / 1e6:N0} km². "
                + "Such a series is largely that of the surroundings.");
        }
    }

    /// <summary>It is named as 60W 3S, since a spreadsheet would take -60,-3 for a formula.</summary>
    private static Station ParsePoint(string text)
    {
        if (Flags.NumbersIn(text) is not [>= -360 and <= 360 and var longitude, >= -90 and <= 90 and var latitude])
        {
            throw new FormatException($"'{text}' is no longitude and latitude, such as -60,-3.");
        }

        double east = Math.IEEERemainder(longitude, 360);
        return new(
            $"{Math.Abs(east):0.####}{(east < 0 ? 'W' : 'E')} {Math.Abs(latitude):0.####}{(latitude < 0 ? 'S' : 'N')}", east, latitude);
    }
}
