using System.Globalization;
using System.Text.Json;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.NetCdf;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Results;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Surface.Atlas;

namespace MassFlux.Jobs;

/// <summary>What there is to say of a file, which it reads whole.</summary>
internal static class FileDescriptions
{
    public static FileDescription Of(InputFile file, FileFormat format)
    {
        var found = new FileDescription(file.Name, format.Name);
        if (format == FileFormat.Level2 || format == FileFormat.Icgem)
        {
            DescribeField(GravityFiles.ReadField(file), found);
        }
        else if (format == FileFormat.Note13 || format == FileFormat.Note14 || format == FileFormat.Note11)
        {
            List<Epoch> epochs = [.. TechnicalNoteFormat.Read(file, format).Values.Select(value => value.Epoch).Distinct()];
            found.Records = epochs.Count;
            found.Coverage = TimeCoverage.Of(epochs);
        }
        else if (format == FileFormat.GiaRates)
        {
            found.SetDegree(GiaFormat.Read(file).PerYear.MaxDegree);
        }
        else if (format == FileFormat.LoveNumbers)
        {
            var love = LoveFormat.Read(file);
            found.Records = love.RowCount;
            found.MaxDegree = love.MaxDegree;
            found.Own["h2"] = love.H(2);
            found.Own["k2"] = love.K(2);
        }
        else if (format.IsOutline)
        {
            var features = Features.Read(file);
            found.Records = features.Count;
            found.Own["names"] = features.Select(feature => feature.Name).Distinct().ToList();
        }
        else if (format.IsNetCdf)
        {
            DescribeNetCdf(file, found);
        }
        else if (format == FileFormat.Tracks)
        {
            DescribeTracks(file, found);
        }
        else if (format == FileFormat.Sinex || format == FileFormat.GroopsMatrix)
        {
            NormalsDescriptions.Add(file, format, found);
        }
        else if (format == StationsFormat.Format)
        {
            found.Records = StationsFormat.Read(file).Count;
        }
        else if (FormatDetection.NamedTables.FirstOrDefault(table => table.Format == format) is { } table)
        {
            found.Records = table.CountRows(file);
        }
        else if (GaugeFiles.Reads(format))
        {
            DescribeGauge(GaugeFiles.Describe(file), found);
        }
        else if (format == FileFormat.Unknown)
        {
            throw new BadInputException(
                file.Name, $"the file is {format.Description}", "See docs/formats.md for the formats that it reads");
        }
        else
        {
            Level1BDescriptions.Add(file, format, found);
        }

        return found;
    }

    private static void DescribeField(GravityModel field, FileDescription found)
    {
        found.Own["product"] =
            field.Epoch is not null ? field.Product : field.Variations.Count > 0 ? "time-variable model" : "static field";
        found.Coverage = field.Epoch is { } epoch ? TimeCoverage.Of([epoch]) : null;
        found.SetDegree(field.MaxDegree);
        found.Own["gm"] = field.Original.GM;
        found.Own["radius"] = field.Original.Radius;
        found.Own["tide_system"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Original.Tides.ToString());
        found.Own["has_sigmas"] = field.Variations.Count > 0 ? null : field.Sigmas.Values.Any(sigma => sigma > 0);
    }

    /// <summary>The records are the samples of the observable that has most; the gaps are whole days without any.</summary>
    private static void DescribeTracks(InputFile file, FileDescription found)
    {
        var observables = TracksFormat.Observables(file);
        var days = new HashSet<int>();
        double first = double.PositiveInfinity;
        double last = double.NegativeInfinity;
        found.Records = observables.Max(observable =>
        {
            long count = 0;
            foreach (var sample in TracksFormat.Read(file, observable))
            {
                count += 1;
                first = Math.Min(first, sample.Seconds);
                last = Math.Max(last, sample.Seconds);
                days.Add(sample.Day);
            }

            return count;
        });
        if (days.Count > 0)
        {
            found.Coverage = TimeCoverage.Of([.. days.Select(day => new Epoch(Epoch.AfterOrigin(day), Epoch.AfterOrigin(day + 1)))]);
            static string Time(double seconds) => Epoch.Origin.AddSeconds(seconds).ToString("s", CultureInfo.InvariantCulture);
            found.Own["start"] = Time(first);
            found.Own["end"] = Time(last);
        }

        found.Own["observables"] = observables.Select(observable => observable.Name).ToList();
    }

    private static void DescribeGauge(GaugeDescription gauge, FileDescription found)
    {
        found.Records = gauge.Records;
        found.Own["columns"] = gauge.Columns.ToList();
        if (gauge.Spans.Count > 0)
        {
            found.Coverage = TimeCoverage.Of(gauge.Spans);
        }
    }

    private static void DescribeNetCdf(InputFile file, FileDescription found)
    {
        using var reader = INetCdfReader.Open(file);
        if (ResultFile.IsOne(file))
        {
            var series = ResultFile.Read(file, withDraws: false);
            found.Format = "massflux-result";
            found.Records = series.Epochs.Count;
            found.Maps = series;
        }
        else if (reader.Dataset.Attributes.ContainsKey(ModelFormat.VersionAttribute))
        {
            found.Format = "massflux-process-model";
            found.Model = ProcessModelShape.Of(ModelFormat.Read(file, LoveNumbers.HanWahr, new(() => Regions.BuiltIn)));
        }
        else
        {
            found.Own["variables"] = reader.Dataset.Variables.Select(variable => variable.Name).ToList();
        }
    }
}
