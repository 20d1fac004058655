using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Grids;
using MassFlux.Reports.Maps;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private const int UsualDegree = 60;

    private readonly Argument<string[]> result;
    private readonly Option<string> output, stokes;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> grid;
    private readonly MapFlags map = new();

    public ExportCommand(Terminal terminal)
        : base(
            terminal,
            "export",
            "One map as GeoTIFF, NetCDF or CSV; or all epochs as Stokes coefficients.",
            "export grace.nc --show trend --period 2003/2020 -o trend.tif")
    {
        result = Declare(SharedFlags.Inputs("RESULT", "A result of massflux; for a map, also another centre's grids"));
        output = Declare(SharedFlags.Output("The map, as .tif, .nc or .csv", required: false));
        DeclareAll(map.All);
        grid = Declare(SharedFlags.GridStep("The step of the map's grid [default: the result's own]"));
        stokes = Declare(Flags.Text("--stokes", "DIR", "The folder for an ICGEM file of each epoch, named YYYY-MM-DD.gfc"));
        maxDegree = Declare(SharedFlags.MaxDegree($"The highest degree of those [default: {UsualDegree}]"));
        this.Exclude(stokes, [output, grid, .. map.All.Except([map.Period])]);
        this.OnlyWith(stokes, maxDegree);
        Validators.Add(map.CheckUsage);
        Validators.Add(CheckUsage);
    }

    protected override JsonNode Run(ParseResult parsed) =>
        parsed.GetValue(stokes) is { } folder ? WriteStokes(parsed, folder) : WriteMap(parsed, parsed.GetRequiredValue(output));

    /// <summary>Values and sigmas have the names that they have in a result, or in a series.</summary>
    private static string NameOf(Quantity quantity, bool isTable) =>
        quantity == Quantity.Value ? isTable ? "lwe" : "lwe_thickness"
        : quantity == Quantity.Drought ? "drought_index"
        : quantity.Key.Replace('-', '_');

    private JsonObject WriteMap(ParseResult parsed, string path)
    {
        string[] inputs = parsed.GetRequiredValue(result);
        OutputFile.CheckWritable(path, [.. inputs, .. map.Files(parsed)]);
        var total = PlaceFlags.ReadMaps(inputs, parsed.GetValue(map.Variables), Warn);
        var remainder = map.Subtract.Read(parsed, Warn);
        var series = map.Shown(parsed, total, remainder);
        var area = map.Area(parsed, series) ?? Footprint.OfZones(total.Tiling.Map, _ => true);
        var cells = new CellMeans(series.Tiling, area, parsed.GetValue(grid) ?? total.Processing.GridStep ?? 1);
        var field = map.Read(parsed, series, area, cells.Of, Warn);

        var quantity = map.QuantityOf(parsed);
        string name = NameOf(quantity, path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));
        new SingleMap(name, $"{field.Title}, {field.Dates}", quantity.Unit, cells.Grid, cells.Masked(field.Values))
            .Write(path, CommandLine(parsed));
        return new()
        {
            ["output"] = path,
            ["shows"] = field.Title,
            ["dates"] = field.Dates,
            ["unit"] = quantity.Unit,
            ["grid_degrees"] = cells.Grid.Step,
            ["bounds"] = cells.Grid.Bounds,
            ["stores"] = SubtractFlags.Describe(remainder),
        };
    }

    private JsonObject WriteStokes(ParseResult parsed, string folder)
    {
        string input = parsed.GetRequiredValue(result)[0];
        var whole = ResultFiles.Read(input);
        var series = map.During(parsed, whole);
        OutputFile.CheckWritable([.. series.Epochs.Select(epoch => Path.Combine(folder, GravityFiles.FileName(epoch)))], [input]);
        PlaceFlags.WarnOfLimitations(series.WithoutOceanModel(), [Footprint.Globe], series.Epochs, Warn);
        int degree = parsed.GetValue(maxDegree) ?? UsualDegree;
        StokesFolder.Write(series, whole, folder, degree);
        return new() { ["output"] = folder, ["files"] = series.Epochs.Count, ["max_degree"] = degree };
    }

    private void CheckUsage(CommandResult command)
    {
        if (command.Has(stokes))
        {
            if (command.GetResult(result)?.Tokens.Count > 1)
            {
                command.AddError("--stokes takes one result.");
            }
        }
        else if (command.GetResult(output)?.Tokens is not [var path])
        {
            command.AddError("Give -o for a map, or --stokes for coefficients.");
        }
        else if (!SingleMap.Extensions.Contains(Path.GetExtension(path.Value), StringComparer.OrdinalIgnoreCase))
        {
            command.AddError($"--output: '{path.Value}' does not end in .tif, .nc or .csv. For a picture, use massflux report.");
        }
    }
}
