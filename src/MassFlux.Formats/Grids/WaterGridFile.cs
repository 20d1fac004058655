using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;

namespace MassFlux.Formats.Grids;

/// <summary>One open NetCDF file of water: a variable, or the sum of several.</summary>
internal sealed partial class WaterGridFile : IDisposable
{
    /// <summary>Before the name of a variable that is subtracted from the others.</summary>
    public const char Less = '-';

    /// <summary>Metres: the depths of ERA5's layers, whose water is given as a share of their volume.</summary>
    private static readonly Dictionary<string, double> Era5Soil =
        new() { ["swvl1"] = 0.07, ["swvl2"] = 0.21, ["swvl3"] = 0.72, ["swvl4"] = 1.89 };

    private readonly INetCdfReader reader;
    private readonly List<(GridVariable Grid, double Metres)> parts;
    private readonly (GridVariable Grid, double Metres)? uncertainty;
    private readonly NetCdfDimension[] dimensions;

    /// <param name="names">The variables to add up; none to let the file decide.</param>
    public WaterGridFile(InputFile file, IReadOnlyList<string> names)
    {
        File = file;
        reader = INetCdfReader.Open(file);
        try
        {
            var dataset = reader.Dataset;
            var maps = dataset.Variables.Where(variable => GridVariable.IsMap(dataset, variable)).ToList();
            var chosen = names.Count == 0
                ? Choose(maps)
                : [.. names.Distinct().Select(name => dataset.Find(name.TrimStart(Less)) ?? throw NoSuch(name, maps))];
            double Sign(NetCdfVariable variable) => names.Contains(Less + variable.Name) ? -1 : 1;
            Names = [.. chosen.Select(variable => variable.Name).Order(StringComparer.Ordinal)];
            parts = chosen.ConvertAll(variable => (new GridVariable(file, dataset, variable), Sign(variable) * Metres(variable)));
            if (!chosen.All(variable => variable.Dimensions.SequenceEqual(chosen[0].Dimensions)))
            {
                throw new BadInputException(
                    file.Name, $"{string.Join(", ", Names)} differ in their dimensions", "Choose variables that agree");
            }

            dimensions = chosen[0].Dimensions;
            if (Names is ["lwe_thickness"] && dataset.Find("uncertainty") is { } sigmas && sigmas.Dimensions.SequenceEqual(dimensions))
            {
                uncertainty = sigmas.MetresOfWater() is { } metres ? (new GridVariable(file, dataset, sigmas), metres) : null;
            }

            PilesUpSnow = dataset.Attributes.Text("title")?.Contains("GLDAS", StringComparison.Ordinal) == true
                || maps.Any(variable => GldasSoil().IsMatch(variable.Name) || Era5Soil.ContainsKey(variable.Name));
            IsLandModel = PilesUpSnow || dataset.Attributes.ContainsKey(LandMaps.VersionAttribute);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    public InputFile File { get; }

    public string[] Names { get; }

    /// <summary>Whether it is of GLDAS or ERA5, whose snow on glaciers means nothing.</summary>
    public bool PilesUpSnow { get; }

    /// <summary>Whether it is of one of those, or of MassFlux's own model.</summary>
    public bool IsLandModel { get; }

    /// <summary>Has the axes that all the variables share.</summary>
    public GridVariable Layout => parts[0].Grid;

    /// <summary>Metres of water, from the south-west, row by row, with NaN where a value is missing.</summary>
    public double[] Map(int index)
    {
        var sum = new double[Layout.Longitudes.Length * Layout.Latitudes.Length];
        parts.ForEach(part => sum.AsSpan().AddScaled(part.Grid.Map(index), part.Metres));
        return sum;
    }

    /// <summary>The sigmas that JPL's products state beside their water, laid out like the map; null if there are none.</summary>
    public double[]? Sigmas(int index) =>
        uncertainty is var (grid, metres) ? Array.ConvertAll(grid.Map(index), sigma => sigma * metres) : null;

    /// <summary>For each cell, the mascon that it is part of; null if the file does not say.</summary>
    public double[]? MasconNumbers() => reader.Dataset.Find("mascon_ID") is { Dimensions.Length: 2 } numbers
        && numbers.Dimensions.All(dimensions.Contains)
        ? new GridVariable(File, reader.Dataset, numbers).Map(0)
        : null;

    public void Dispose() => reader.Dispose();

    private static string Listed(List<NetCdfVariable> maps) => string.Join(", ", maps.Select(map => $"{map.Name} ({map.Units()})"));

    [GeneratedRegex(@"^(lwe_thickness|storage|tws(_inst|_tavg)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    /// <summary>The layers of Noah and of VIC. The root zone overlaps them, and is left out.</summary>
    [GeneratedRegex(@"^SoilMoi(\d+_\d+cm|_depth\d)_(inst|tavg)$")]
    private static partial Regex GldasSoil();

    [GeneratedRegex(@"^(SWE|CanopInt)_(inst|tavg)$")]
    private static partial Regex GldasSurface();

    private List<NetCdfVariable> Choose(List<NetCdfVariable> maps)
    {
        var water = maps.FindAll(map => map.MetresOfWater() is not null);
        return maps.Find(map => Total().IsMatch(map.Name)) is { } total ? [total]
            : maps.FindAll(map => GldasSoil().IsMatch(map.Name)) is { Count: > 0 } soil
                ? [.. soil, .. maps.Where(map => GldasSurface().IsMatch(map.Name))]
            : maps.Exists(map => Era5Soil.ContainsKey(map.Name))
                ? maps.FindAll(map => Era5Soil.ContainsKey(map.Name) || (map.Name is "sd" or "src" && water.Contains(map)))
            : maps.Count == 1 ? maps
            : water.Count == 1 ? water
            : water.Count > 1 ? throw new BadInputException(
                File.Name, $"several variables could be the water: {Listed(water)}", $"Name {Setting.Variable}")
            : throw new BadInputException(
                File.Name,
                maps.Count == 0 ? "no variable lies on axes of longitude and latitude" : $"none of {Listed(maps)} is a height of water",
                "Give a grid of water in m, cm, mm or kg m-2");
    }

    private double Metres(NetCdfVariable variable) =>
        Era5Soil.TryGetValue(variable.Name, out double depth) ? depth : variable.MetresOfWater() ?? throw new BadInputException(
        File.Name,
        variable.Name + (variable.Units() == "" ? " has no units" : $" is in '{variable.Units()}', which is no height of water"),
        $"Change {Setting.Variable}, or set its units to m, cm, mm or kg m-2");

    private BadInputException NoSuch(string name, List<NetCdfVariable> maps) =>
        new(File.Name, $"there is no variable {name}", $"Choose from {Listed(maps)}");
}
