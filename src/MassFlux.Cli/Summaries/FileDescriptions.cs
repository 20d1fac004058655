using System.Globalization;
using System.Text.Json.Nodes;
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
using MassFlux.Surface;

namespace MassFlux.Cli.Summaries;

/// <summary>What info says of a file, which it reads whole.</summary>
internal static class FileDescriptions
{
    public static JsonObject Of(InputFile file, FileFormat format)
    {
        var summary = new JsonObject { ["file"] = file.Name, ["format"] = format.Name };
        if (format == FileFormat.Level2 || format == FileFormat.Icgem)
        {
            Descriptions.Of(GravityFiles.ReadField(file), summary);
        }
        else if (format == FileFormat.Note13 || format == FileFormat.Note14 || format == FileFormat.Note11)
        {
            List<Epoch> epochs = [.. TechnicalNoteFormat.Read(file, format).Values.Select(value => value.Epoch).Distinct()];
            summary["records"] = epochs.Count;
            Descriptions.OfSpans(epochs, summary);
        }
        else if (format == FileFormat.GiaRates)
        {
            Descriptions.OfDegree(GiaFormat.Read(file).PerYear.MaxDegree, summary);
        }
        else if (format == FileFormat.LoveNumbers)
        {
            var love = LoveFormat.Read(file);
            summary["records"] = love.RowCount;
            summary["max_degree"] = love.MaxDegree;
            summary["h2"] = love.H(2);
            summary["k2"] = love.K(2);
        }
        else if (format.IsOutline)
        {
            var features = Features.Read(file);
            summary["records"] = features.Count;
            summary["names"] = Summary.List(features.Select(feature => feature.Name).Distinct());
        }
        else if (format.IsNetCdf)
        {
            DescribeNetCdf(file, summary);
        }
        else if (format == FileFormat.Tracks)
        {
            DescribeTracks(file, summary);
        }
        else if (format == FileFormat.Sinex || format == FileFormat.GroopsMatrix)
        {
            NormalsDescriptions.Add(file, format, summary);
        }
        else if (format == StationsFormat.Format)
        {
            summary["records"] = StationsFormat.Read(file).Count;
        }
        else if (FormatDetection.NamedTables.FirstOrDefault(table => table.Format == format) is { } table)
        {
            summary["records"] = table.CountRows(file);
        }
        else if (GaugeFiles.Reads(format))
        {
            DescribeGauge(GaugeFiles.Describe(file), summary);
        }
        else if (format == FileFormat.Unknown)
        {
            throw new BadInputException(file.Name, $"the file is {format.Description}", "See docs/formats.md for those that it reads");
        }
        else
        {
            Level1BDescriptions.Add(file, format, summary);
        }

        return summary;
    }

    /// <summary>The records are the samples of the observable that has most; the gaps are whole days without any.</summary>
    private static void DescribeTracks(InputFile file, JsonObject summary)
    {
        var observables = TracksFormat.Observables(file);
        var days = new HashSet<int>();
        double first = double.PositiveInfinity;
        double last = double.NegativeInfinity;
        summary["records"] = observables.Max(observable =>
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
            Descriptions.OfSpans([.. days.Select(day => new Epoch(Epoch.AfterOrigin(day), Epoch.AfterOrigin(day + 1)))], summary);
            static string Time(double seconds) => Epoch.Origin.AddSeconds(seconds).ToString("s", CultureInfo.InvariantCulture);
            summary["start"] = Time(first);
            summary["end"] = Time(last);
        }

        summary["observables"] = Summary.List(observables.Select(observable => observable.Name));
    }

    private static void DescribeGauge(GaugeDescription gauge, JsonObject summary)
    {
        summary["records"] = gauge.Records;
        summary["columns"] = Summary.List(gauge.Columns);
        if (gauge.Spans.Count > 0)
        {
            Descriptions.OfSpans(gauge.Spans, summary);
        }
    }

    private static void DescribeNetCdf(InputFile file, JsonObject summary)
    {
        using var reader = INetCdfReader.Open(file);
        if (ResultFile.IsOne(file))
        {
            var series = ResultFile.Read(file);
            summary["format"] = "massflux-result";
            summary["records"] = series.Epochs.Count;
            Descriptions.Of(series, summary);
        }
        else if (reader.Dataset.Attributes.ContainsKey(ModelFormat.VersionAttribute))
        {
            summary["format"] = "massflux-process-model";
            Descriptions.Of(ModelFormat.Read(file, LoveNumbers.HanWahr, new(() => Regions.BuiltIn)), summary);
        }
        else
        {
            summary["variables"] = Summary.List(reader.Dataset.Variables.Select(variable => variable.Name));
        }
    }
}
