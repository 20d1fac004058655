using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Formats.Grids;

/// <summary>A variable over longitude, latitude and perhaps time, in any order, read a map at a time.</summary>
internal sealed class GridVariable
{
    /// <summary>Where time is not the first dimension, a pass through the variable gathers maps of this many values in all.</summary>
    private const int BlockValues = 1 << 24;

    private readonly NetCdfVariable variable;
    private readonly int longitudeAxis, latitudeAxis, timeAxis;
    private Block block = new(0, []);

    public GridVariable(InputFile file, NetCdfDataset dataset, NetCdfVariable variable)
    {
        this.variable = variable;
        (longitudeAxis, var longitude) = Axis(dataset, variable, GridAxis.IsLongitude);
        (latitudeAxis, var latitude) = Axis(dataset, variable, GridAxis.IsLatitude);
        (timeAxis, var time) = Axis(dataset, variable, CfTime.IsTime);
        if (!IsMap(dataset, variable))
        {
            throw new BadInputException(
                file.Name, $"{variable.Name} does not lie on axes of longitude and latitude", "Choose another variable, or regrid it");
        }

        var others = variable.Dimensions.Where((_, axis) => axis != longitudeAxis && axis != latitudeAxis && axis != timeAxis);
        if (others.FirstOrDefault(dimension => dimension.Length != 1) is { } extra)
        {
            throw new BadInputException(
                file.Name,
                $"{variable.Name} has the dimension {extra.Name}, which is not longitude, latitude or time",
                "Sum over it or select from it first; if it is time, give it units such as 'days since 2002-01-01'");
        }

        double cells = (double)longitude!.Dimensions[0].Length * latitude!.Dimensions[0].Length;
        Limits.Require(file.Name, cells, Limits.Values, $"numbers in one map of {variable.Name}", "Cut out the part that you need");
        Longitudes = GridAxis.Read(file, dataset, longitude);
        Latitudes = GridAxis.Read(file, dataset, latitude);
        time ??= dataset.Variables.FirstOrDefault(other => CfTime.IsTime(other) && other.SlabCount == 1 && other.SlabLength == 1);
        Times = time is null ? null : CfTime.Read(file, dataset, time);
    }

    public GridAxis Longitudes { get; }

    public GridAxis Latitudes { get; }

    /// <summary>Null for one map without a date.</summary>
    public MapTime[]? Times { get; }

    public static bool IsMap(NetCdfDataset dataset, NetCdfVariable variable) =>
        (Axis(dataset, variable, GridAxis.IsLongitude).Place, Axis(dataset, variable, GridAxis.IsLatitude).Place)
            is ( >= 0, >= 0) and var (longitude, latitude) && longitude != latitude;

    /// <summary>In the variable's unit, from the south-west, row by row, with NaN where a value is missing. Threads may share it.</summary>
    public double[] Map(int index)
    {
        int cells = Longitudes.Length * Latitudes.Length;
        var held = block;
        if (index < held.First || index >= held.First + held.Maps.Length)
        {
            int count = timeAxis <= 0 ? 1 : Math.Clamp(BlockValues / cells, 1, Times!.Length - index);
            held = new(index, Gather(index, count, cells));
            block = held;
        }

        return variable.Unpack(held.Maps[index - held.First]);
    }

    /// <summary>The place among a variable's dimensions of the one with such coordinates, or −1.</summary>
    private static (int Place, NetCdfVariable? Coordinates) Axis(
        NetCdfDataset dataset, NetCdfVariable variable, Func<NetCdfVariable, bool> isWanted) =>
        (from item in variable.Dimensions.Index()
         from other in dataset.Variables
         where other.Dimensions is [var only] && only.Name == item.Item.Name && only.Length == item.Item.Length && isWanted(other)
         orderby other.Name != item.Item.Name
         select (item.Index, (NetCdfVariable?)other)).FirstOrDefault((-1, null));

    private double[][] Gather(int first, int count, int cells)
    {
        // The first dimension chooses the slab, and takes no steps inside it.
        int Stride(int axis) => axis <= 0 ? 0 : variable.Dimensions[(axis + 1)..].Aggregate(1, (stride, next) => stride * next.Length);
        int rowStride = Stride(latitudeAxis);
        int columnStride = Stride(longitudeAxis);
        int timeStride = Stride(timeAxis);
        double[][] maps = [.. Enumerable.Range(0, count).Select(_ => new double[cells])];
        var slab = new double[variable.SlabLength];
        foreach (int number in timeAxis == 0 ? [first] : Enumerable.Range(0, variable.SlabCount))
        {
            variable.Slab(number, slab);
            int[] Covered(int axis, GridAxis grid) => axis == 0 ? [grid.Rising(number)] : [.. Enumerable.Range(0, grid.Length)];
            int[] rows = Covered(latitudeAxis, Latitudes);
            int[] columns = Covered(longitudeAxis, Longitudes);
            foreach (int row in rows)
            {
                foreach (int column in columns)
                {
                    int start = Latitudes.Stored(row) * rowStride + Longitudes.Stored(column) * columnStride;
                    for (int k = 0; k < count; k++)
                    {
                        maps[k][row * Longitudes.Length + column] = slab[start + (first + k) * timeStride];
                    }
                }
            }
        }

        return maps;
    }

    private sealed record Block(int First, double[][] Maps);
}
