using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;

namespace MassFlux.Formats.Grids;

/// <summary>One open NetCDF file of water: a variable, or the sum of several.</summary>
internal sealed class WaterGridFile : IDisposable
{
    /// <summary>Before the name of a variable that is subtracted from the others.</summary>
    public const char Less = '-';

    /// <summary>The usual marks for no value, which files often fail to declare.</summary>
    private static readonly double[] Marks = [-9999, -99999];

    private readonly InputFile file;
    private readonly INetCdfReader reader;
    private readonly List<(GridVariable Grid, double Metres)> parts;
    private readonly (GridVariable Grid, double Metres)? uncertainty;
    private readonly NetCdfDimension[] dimensions;

    /// <param name="names">The variables to add up, all of which the file has.</param>
    public WaterGridFile(InputFile file, IReadOnlyList<string> names)
    {
        this.file = file;
        reader = INetCdfReader.Open(file);
        try
        {
            var dataset = reader.Dataset;
            List<NetCdfVariable> chosen = [.. names.Select(name => dataset.Find(name.TrimStart(Less))!)];
            double Sign(NetCdfVariable variable) => names.Contains(Less + variable.Name) ? -1 : 1;
            parts = chosen.ConvertAll(variable => (new GridVariable(file, dataset, variable), Sign(variable) * Metres(variable)));
            if (!chosen.All(variable => variable.Dimensions.SequenceEqual(chosen[0].Dimensions)))
            {
                throw new BadInputException(
                    file.Name, $"{string.Join(", ", names)} differ in their dimensions", "Choose variables that agree");
            }

            dimensions = chosen[0].Dimensions;
            if (names is [var water] && SigmaOf(dataset, water) is { } sigmas && sigmas.Dimensions.SequenceEqual(dimensions))
            {
                uncertainty = sigmas.MetresOfWater() is { } metres ? (new GridVariable(file, dataset, sigmas), metres) : null;
            }
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>The axes that all the variables share.</summary>
    public GridLayout Layout => new(parts[0].Grid.Longitudes, parts[0].Grid.Latitudes, parts[0].Grid.Times);

    /// <summary>Adds metres of water to a map, from the south-west, row by row, and NaN where a value is missing.</summary>
    public void AddTo(double[] sum, int index)
    {
        foreach (var (grid, metres) in parts)
        {
            double[] map = grid.Map(index);
            Array.ForEach(Marks, mark => map.AsSpan().Replace(mark, double.NaN));
            sum.AsSpan().AddScaled(map, metres);
        }
    }

    /// <summary>The sigmas that a product states beside its water, laid out like the map; null if there are none.</summary>
    public double[]? Sigmas(int index) =>
        uncertainty is var (grid, metres) ? Array.ConvertAll(grid.Map(index), sigma => sigma * metres) : null;

    /// <summary>For each cell, the mascon that it is part of; null if the file does not say.</summary>
    public double[]? MasconNumbers() => reader.Dataset.Find("mascon_ID") is { Dimensions.Length: 2 } numbers
        && numbers.Dimensions.All(dimensions.Contains)
        ? new GridVariable(file, reader.Dataset, numbers).Map(0)
        : null;

    public void Dispose() => reader.Dispose();

    private static NetCdfVariable? SigmaOf(NetCdfDataset dataset, string water)
    {
        string[] words = ["std", "sigma", "uncertainty"];
        string[] alone = water == "lwe_thickness" ? ["uncertainty"] : [];
        return alone.Concat(words.SelectMany(word => new[] { $"{word}_{water}", $"{water}_{word}" }))
            .Select(dataset.Find)
            .FirstOrDefault(found => found is not null);
    }

    private double Metres(NetCdfVariable variable)
    {
        string units = variable.Units();
        bool isShareOfVolume = units is "" or "1" || units.Count(letter => letter is '3' or '³') == 2;
        double? thickness = isShareOfVolume ? LandProducts.ThicknessOf(variable.Name) : null;
        return variable.MetresOfWater() ?? thickness ?? throw new BadInputException(
            file.Name,
            variable.Name + (units == "" ? " has no units" : $" is in '{units}', which is not a height of water"),
            "Take another variable, or set its units to m, cm, mm or kg m-2");
    }
}
