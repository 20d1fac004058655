using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats.Tracks;

/// <summary>The optional columns of a tracks file.</summary>
[Flags]
internal enum TrackColumns
{
    None = 0,
    Sigma = 1,
    Arc = 2,
    Pair = 4,
}

/// <summary>Residuals along the tracks of satellite pairs, as CSV. A file is streamed, and may be of any length.</summary>
internal static class TracksFormat
{
    /// <summary>In any observable's unit: a thousand times what water does, and below the usual marks for no value.</summary>
    private const double LargestResidual = 99;

    /// <summary>A column rather than a comment, so that it outlasts the tools that cut and join tables.</summary>
    private const string CaveatsColumn = "caveats";

    /// <summary>The columns that every file has.</summary>
    private static readonly string[] Geometry = ["time", "xa", "ya", "za", "xb", "yb", "zb"];

    private static readonly string[] GeometrySpellings = [.. Geometry.SelectMany(name => Spellings(name))];

    /// <summary>Whether a line is the header of tracks. Not all columns are asked for, so that the reader can name a missing one.</summary>
    public static bool IsHeader(string line) => line.AsSpan().ContainsAny('z', 'Z')
        && TableLayout.Key(line) is var letters && Geometry.Count(letters.Contains) >= 3
        && CellSplitter.Separators.Any(separator => HeadLine.Of(0, 0, line, separator).CountOf(GeometrySpellings) >= 3);

    /// <summary>Those that the file has a column for; at least one.</summary>
    public static IReadOnlyList<Observable> Observables(InputFile file)
    {
        using var table = new TableReader(file, LayoutOf(file));
        Array.ForEach(Geometry, name => table.Require(Spellings(name)));
        Observable[] found = [.. Enum.GetValues<Observable>().Where(item => table.Find(Spellings(item)) != TableReader.Absent)];
        return found.Length > 0 ? found : throw table.HeaderError(
            "the column of the observable is missing",
            "Add a column potential_difference in m2/s2, los_gravity in m/s2, or range_rate in m/s");
    }

    /// <summary>The samples in the file's order. A row whose cell for the observable is empty or NA holds no measurement of it.</summary>
    /// <param name="heed">Hears the rows' caveats whenever they change.</param>
    public static IEnumerable<TrackSample> Read(InputFile file, Observable observable, Action<TrackCaveats>? heed = null)
    {
        using var table = new TableReader(file, LayoutOf(file)) { IsStreamed = true };
        int[] at = Array.ConvertAll(Geometry, name => table.Require(Spellings(name)));
        int value = table.Require(Spellings(observable));
        int sigma = table.Find("sigma", $"sigma ({UnitOf(observable)})");
        int pair = table.Find("pair");
        int arc = table.Find("arc");
        int caveats = table.Find(CaveatsColumn);
        string stated = "";
        while (table.Next())
        {
            if (table[value] is "" or "NA")
            {
                continue;
            }

            if (!table[caveats].SequenceEqual(stated))
            {
                stated = table[caveats].ToString();
                heed?.Invoke(TrackCaveatWords.Parse(stated));
            }

            double seconds = (table.Instant(at[0]) - Epoch.Origin).TotalSeconds;
            Vector3D a = Position(table, "A", at.AsSpan(1, 3));
            Vector3D b = Position(table, "B", at.AsSpan(4, 3));
            yield return a != b
                ? new(seconds, a, b, Residual(table, value), Sigma(table, sigma), Label(table[pair]), Label(table[arc]))
                : throw table.Error("A and B are at the same place", "Give one satellite's position as xa,ya,za, the other's as xb,yb,zb");
        }
    }

    /// <summary>Numbers get all the digits needed to read them back unchanged; times are kept to the microsecond.</summary>
    /// <param name="series">For each observable, its samples at the same times and places.</param>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<(Observable Observable, IEnumerable<TrackSample> Samples)> series,
        TrackColumns optional = default,
        TrackCaveats caveats = default)
    {
        // Range rates mean nothing without their arcs.
        optional |= series.Any(item => item.Observable == Observable.RangeRate) ? TrackColumns.Arc : 0;
        var extras = new (TrackColumns Column, string Name, Func<TrackSample, double> Value)[]
        {
            (TrackColumns.Sigma, "sigma", sample => sample.Sigma),
            (TrackColumns.Arc, "arc", sample => sample.Arc),
            (TrackColumns.Pair, "pair", sample => sample.Pair),
        }.Where(extra => optional.HasFlag(extra.Column)).ToList();
        var (lastName, lastCell) = caveats == TrackCaveats.None ? ("", "") : ($",{CaveatsColumn}", $",{caveats.Text}");
        writer.Write(
            string.Join(',', [.. Geometry, .. series.Select(item => item.Observable.Name), .. extras.Select(extra => extra.Name)]));
        writer.WriteLine(lastName);

        var rows = series.Skip(1).Aggregate(
            series[0].Samples.Select(sample => (Sample: sample, Values: new List<double> { sample.Value })),
            (joined, next) => joined.Zip(next.Samples, (row, sample) =>
                (row.Sample with { Arc = row.Sample.Arc | sample.Arc }, (List<double>)[.. row.Values, sample.Value])));
        Span<char> cell = stackalloc char[40];
        foreach (var (sample, values) in rows)
        {
            var time = Epoch.Origin.AddTicks((long)Math.Round(sample.Seconds * 1e6) * TimeSpan.TicksPerMicrosecond);
            time.TryFormat(cell, out int length, "yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);
            writer.Write(cell[..length]);
            var a = sample.A;
            var b = sample.B;
            foreach (double number in (double[])[a.X, a.Y, a.Z, b.X, b.Y, b.Z, .. values, .. extras.Select(extra => extra.Value(sample))])
            {
                number.TryFormat(cell, out length, provider: CultureInfo.InvariantCulture);
                writer.Write(',');
                writer.Write(cell[..length]);
            }

            writer.WriteLine(lastCell);
        }
    }

    private static TableLayout LayoutOf(InputFile file) => file.Once(tracks => TableReader.HeaderOf(tracks, Geometry, GeometrySpellings));

    /// <summary>A name may be followed by its unit, and by no other.</summary>
    private static string[] Spellings(string name) =>
        name == "time" ? [name, "time (UTC)", "timestamp", "datetime"] : [name, $"{name} (m)"];

    private static string[] Spellings(Observable observable) =>
        [observable.Name, $"{observable.Name} ({UnitOf(observable)})"];

    private static string UnitOf(Observable observable) =>
        observable switch { Observable.PotentialDifference => "m2/s2", Observable.LosGravity => "m/s2", _ => "m/s" };

    private static double Residual(TableReader table, int column)
    {
        double value = table.Number(column);
        if (Math.Abs(value) >= LargestResidual)
        {
            throw table.Error(
                $"{Quoting.Quoted(table[column])} is far too large for a residual", "Give SI units, and leave a missing value empty");
        }

        return value;
    }

    private static Vector3D Position(TableReader table, string satellite, ReadOnlySpan<int> columns)
    {
        static bool IsOrbit(double radius) => radius is >= TrackSample.LowestRadius and <= TrackSample.HighestRadius;
        var position = new Vector3D(table.Number(columns[0]), table.Number(columns[1]), table.Number(columns[2]));
        double radius = position.Length;
        if (IsOrbit(radius))
        {
            return position;
        }

        if (IsOrbit(1000 * radius))
        {
            throw table.Error(
                $"{satellite} is {radius:0} m from the Earth's centre, so the positions seem to be in kilometres", "Give them in metres");
        }

        throw table.Error(
            $"{satellite} is {radius / 1000:G6} km from the Earth's centre, and orbits must lie between "
                + $"{TrackSample.LowestRadius / 1000} and {TrackSample.HighestRadius / 1000} km",
            "Give Earth-fixed x, y and z in metres");
    }

    private static double Sigma(TableReader table, int column)
    {
        if (table[column] is "" or "NA")
        {
            return 0;
        }

        double sigma = table.Number(column);
        if (sigma <= 0)
        {
            throw table.Error($"sigma is {table[column]}, which is not positive", "Give the measurement's sigma, or leave the cell empty");
        }

        return sigma;
    }

    /// <summary>A whole number stands for itself, however it is spelt; other text for its FNV-1a hash, the same in every run.</summary>
    private static int Label(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return 0;
        }

        if (NumberSpellings.TryParse(text, out double number) && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue)
        {
            return (int)number;
        }

        uint hash = 2166136261;
        foreach (char letter in text)
        {
            hash = (hash ^ letter) * 16777619;
        }

        return (int)hash;
    }
}
