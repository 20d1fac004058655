using System.Globalization;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Orbits;

namespace MassFlux.Jobs;

/// <summary>What there is to say of Level-1B files, orbits and background models.</summary>
internal static class Level1BDescriptions
{
    private const int GapsListed = 10;

    /// <summary>Adds nothing for any other format.</summary>
    public static void Add(InputFile file, FileFormat format, FileDescription found)
    {
        if (format == FileFormat.Level1B)
        {
            OfLevel1B(file, found);
        }
        else if (format == FileFormat.GeorbOrbit || format == FileFormat.GroopsOrbit)
        {
            var orbit = Measurements.Orbit(file);
            found.Own["frame"] = orbit.IsCelestial ? "celestial" : "earth-fixed";
            OfTimes(orbit.Positions, found);
        }
        else if (format == FileFormat.Dealiasing)
        {
            var fields = DealiasingFormat.Read(file, Limits.Degree).ToList();
            found.MaxDegree = fields[0].Field.MaxDegree;
            OfTimes(Measurements.InOrder(file.Name, fields.Select(field => (field.Seconds, field))), found);
        }
        else if (format == FileFormat.OceanTides)
        {
            var model = OceanTideFormat.Read(file, Limits.Degree);
            found.Records = model.Waves.Count;
            found.MaxDegree = model.MaxDegree;
            found.Own["waves"] = model.Waves.Select(wave => wave.Name).ToList();
            found.Own["inferred_waves"] = model.InferredWaves;
        }
        else if (format == FileFormat.EarthOrientation)
        {
            var records = EarthOrientationFormat.Read(file).Records;
            found.Records = records.Count;
            found.Coverage = TimeCoverage.Of([.. records.Select(record => new Epoch(record.Utc, record.Utc.AddDays(1)))]);
            found.Own["end"] = Text(records[^1].Utc);
            found.Own["predicted_from"] = records.FirstOrDefault(record => record.IsPredicted) is { } first ? Text(first.Utc) : null;
        }
    }

    private static void OfLevel1B(InputFile file, FileDescription found)
    {
        var header = Level1BHeader.Read(file);
        found.Own["product"] = header.Product;
        found.Own["satellite"] = $"{header.Satellite}";
        found.Own["version"] = header.Version;
        found.Own["encoding"] = header.IsBinary ? "binary" : "text";
        found.Records = header.Records;
        if (header.Layout is not null && Level1BFormat.Read(file) is { Rows.Rows: > 0 } table)
        {
            OfTimes(Measurements.InOrder(file.Name, table.Seconds.Select(time => (time, time))), found);
            found.Records = table.Rows.Rows;
            found.Own["flagged"] = table["qualflg"].Count(flags => flags != 0);
        }
    }

    private static void OfTimes<T>(Sampled<T> samples, FileDescription found)
    {
        static string Clock(double seconds) => Text(GpsTime.ToClock(seconds));
        found.Records = samples.Count;
        found.Own["time_scale"] = "GPS";
        found.Own["start"] = Clock(samples.Seconds[0]);
        found.Own["end"] = Clock(samples.Seconds[^1]);
        found.Own["step_s"] = samples.Step;
        var stretches = samples.Stretches(1.5 * samples.Step);
        var gaps = stretches.Zip(stretches.Skip(1), (before, after) => $"{Clock(before.Seconds[^1])}/{Clock(after.Seconds[0])}").ToList();
        found.Own["gaps"] = gaps.Take(GapsListed).ToList();
        found.Own["further_gaps"] = gaps.Count > GapsListed ? gaps.Count - GapsListed : null;
    }

    private static string Text(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);
}
