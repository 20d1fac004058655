using System.Globalization;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;

namespace MassFlux.Formats.Hydrology;

/// <summary>Writes the folder of a land model's run or of an assimilation. Its files appear together.</summary>
internal static class LandFolder
{
    public const string Daily = "daily.csv", Innovations = "innovations.csv", Parameters = "parameters.csv";
    public const string OpenLoop = "open_loop", Assimilated = "assimilated";

    private static readonly LandColumn[] Further = [.. LandColumn.All.Skip(2)];

    /// <summary>The names of all files that may be written.</summary>
    public static IEnumerable<string> Files => [Daily, Innovations, $"{OpenLoop}.nc", $"{Assimilated}.nc"];

    /// <summary>A site has no maps.</summary>
    public static void Write(string folder, LandRecord run, Provenance provenance) => OutputFile.WriteAll(
    [
        (Path.Combine(folder, Daily), OutputFile.Text(writer => WriteDaily(writer, (OpenLoop, run)))),
        .. run.Domain.IsSite ? [] : new[] { Maps(folder, OpenLoop, run, provenance) },
    ]);

    public static void Write(string folder, AssimilationResult result, Provenance provenance) => OutputFile.WriteAll(
    [
        (Path.Combine(folder, Daily),
            OutputFile.Text(writer => WriteDaily(writer, (OpenLoop, result.OpenLoop), (Assimilated, result.Assimilated)))),
        (Path.Combine(folder, Innovations), OutputFile.Text(writer => WriteInnovations(writer, result))),
        Maps(folder, OpenLoop, result.OpenLoop, provenance),
        Maps(folder, Assimilated, result.Assimilated, provenance),
    ]);

    private static (string, Action<Stream>) Maps(string folder, string name, LandRecord run, Provenance provenance) => (
        Path.Combine(folder, $"{name}.nc"),
        stream => LandMaps.Write(stream, run, $"MassFlux land model, {name.Replace('_', ' ')}", name == Assimilated, provenance));

    private static void WriteDaily(TextWriter writer, params (string Name, LandRecord Run)[] runs)
    {
        writer.WriteLine("time,basin,run,storage_mm,swe_mm,discharge_m3s,storage_spread_mm,swe_spread_mm,discharge_spread_m3s,"
            + string.Join(',', Further.Select(column => column.Heading)));
        foreach (var (b, basin) in runs[0].Run.Domain.Basins.Index())
        {
            foreach (var (name, run) in runs)
            {
                for (int day = 0; day < run.Days; day++)
                {
                    var discharge = run.Discharge(b, day);
                    double[] values =
                    [
                        run.Mean(LandQuantity.Storage, b, day), run.Mean(LandQuantity.Snow, b, day), discharge.Mean,
                        run.Spread(LandQuantity.Storage, b, day), run.Spread(LandQuantity.Snow, b, day), discharge.Spread,
                        .. Further.Select(column => run.Mean(column.Quantity, b, day)),
                    ];
                    writer.WriteLine($"{Date(run.Period.Start.AddDays(day))},{SeriesCsv.Cell(basin.Name)},{name},{Cells(values)}");
                }
            }
        }
    }

    private static void WriteInnovations(TextWriter writer, AssimilationResult result)
    {
        var increments = LandColumn.All.Where(column => column.IsIncrement).ToList();
        writer.WriteLine("time,basin,normalized_innovation,observed_mm,sigma_mm,forecast_mm,forecast_spread_mm,open_loop_mm,assimilated_mm,"
            + $"{string.Join(',', increments.Select(column => column.Heading))},start,end");
        foreach (var (b, basin) in result.OpenLoop.Domain.Basins.Index())
        {
            foreach (var update in result.Updates)
            {
                var span = update.Observation.Days;
                double[] values =
                [
                    update.NormalizedInnovation(b), update.Observation.Values[b], update.Observation.Sigma(b),
                    update.Forecast[b], update.ForecastSpread[b],
                    result.OpenLoop.MeanOver(span, LandQuantity.Storage, b), result.Assimilated.MeanOver(span, LandQuantity.Storage, b),
                    .. increments.Select(column => update.Window.Days * result.Assimilated.MeanOver(update.Window, column.Quantity, b)),
                ];
                writer.WriteLine($"{span.Middle:s},{SeriesCsv.Cell(basin.Name)},{Cells(values)},{span.Start:s},{span.End:s}");
            }
        }
    }

    private static string Date(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static string Cells(double[] values) => string.Join(',', values.Select(SeriesCsv.Cell));
}
