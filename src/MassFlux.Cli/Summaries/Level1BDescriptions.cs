using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Orbits;

namespace MassFlux.Cli.Summaries;

/// <summary>What info says of Level-1B files, orbits and background models.</summary>
internal static class Level1BDescriptions
{
    private const int GapsListed = 10;

    /// <summary>Adds nothing for any other format.</summary>
    public static void Add(InputFile file, FileFormat format, JsonObject summary)
    {
        if (format == FileFormat.Level1B)
        {
            OfLevel1B(file, summary);
        }
        else if (format == FileFormat.GeorbOrbit || format == FileFormat.GroopsOrbit)
        {
            var orbit = Measurements.Orbit(file);
            summary["frame"] = orbit.IsCelestial ? "celestial" : "earth-fixed";
            OfTimes(orbit.Positions, summary);
        }
        else if (format == FileFormat.Dealiasing)
        {
            var fields = DealiasingFormat.Read(file, Limits.Degree).ToList();
            summary["max_degree"] = fields[0].Field.MaxDegree;
            OfTimes(Measurements.InOrder(file.Name, fields.Select(field => (field.Seconds, field))), summary);
        }
        else if (format == FileFormat.OceanTides)
        {
            var model = OceanTideFormat.Read(file, Limits.Degree);
            summary["records"] = model.Waves.Count;
            summary["max_degree"] = model.MaxDegree;
            summary["waves"] = Summary.List(model.Waves.Select(wave => wave.Name));
            summary["inferred_waves"] = model.InferredWaves;
        }
        else if (format == FileFormat.EarthOrientation)
        {
            var records = EarthOrientationFormat.Read(file).Records;
            summary["records"] = records.Count;
            Descriptions.OfSpans([.. records.Select(record => new Epoch(record.Utc, record.Utc.AddDays(1)))], summary);
            summary["end"] = Text(records[^1].Utc);
            summary["predicted_from"] = records.FirstOrDefault(record => record.IsPredicted) is { } first ? Text(first.Utc) : null;
        }
    }

    private static void OfLevel1B(InputFile file, JsonObject summary)
    {
        var header = Level1BHeader.Read(file);
        summary["product"] = header.Product;
        summary["satellite"] = $"{header.Satellite}";
        summary["version"] = header.Version;
        summary["encoding"] = header.IsBinary ? "binary" : "text";
        summary["records"] = header.Records;
        if (header.Layout is not null && Level1BFormat.Read(file) is { Rows.Rows: > 0 } table)
        {
            OfTimes(Measurements.InOrder(file.Name, table.Seconds.Select(time => (time, time))), summary);
            summary["records"] = table.Rows.Rows;
            summary["flagged"] = table["qualflg"].Count(flags => flags != 0);
        }
    }

    private static void OfTimes<T>(Sampled<T> samples, JsonObject summary)
    {
        static string Clock(double seconds) => Text(GpsTime.ToClock(seconds));
        summary["records"] = samples.Count;
        summary["time_scale"] = "GPS";
        summary["start"] = Clock(samples.Seconds[0]);
        summary["end"] = Clock(samples.Seconds[^1]);
        summary["step_s"] = samples.Step;
        var stretches = samples.Stretches(1.5 * samples.Step);
        var gaps = stretches.Zip(stretches.Skip(1), (before, after) => $"{Clock(before.Seconds[^1])}/{Clock(after.Seconds[0])}").ToList();
        summary["gaps"] = Summary.List(gaps.Take(GapsListed));
        summary["further_gaps"] = gaps.Count > GapsListed ? gaps.Count - GapsListed : null;
    }

    private static string Text(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);
}
