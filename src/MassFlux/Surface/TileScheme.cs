using System.Globalization;
using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface;

/// <summary>A way to cut the globe into cells, before coasts and borders split them.</summary>
public sealed record TileScheme
{
    private const string EqualAreaName = "equal-area", LatLonName = "latlon", IcosahedronName = "icosahedron";

    private readonly string name;
    private readonly double size;

    private TileScheme(string name, double size)
    {
        this.name = name;
        this.size = size;
    }

    /// <summary>Two-degree bands of cells as large as a 2° × 2° cell at the equator (Sabaka et al. 2010).</summary>
    public static TileScheme Default { get; } = new(EqualAreaName, 2);

    /// <summary>The step of the grid that shows these tiles best, in degrees.</summary>
    internal double NaturalGridStep => OwnGridStep ?? 1;

    /// <summary>The step of the grid that these tiles are, if they are one.</summary>
    internal double? OwnGridStep => name == LatLonName ? size : null;

    /// <summary>The side in degrees of a square at the equator that is as large as a cell.</summary>
    internal double Degrees => name == IcosahedronName ? 45.4 / Math.Pow(2, size) : size;

    internal string InWords => name switch
    {
        EqualAreaName => string.Create(CultureInfo.InvariantCulture, $"equal-area tiles of {size}°"),
        LatLonName => string.Create(CultureInfo.InvariantCulture, $"tiles of {size}° by {size}°"),
        _ => string.Create(CultureInfo.InvariantCulture, $"icosahedral triangles of level {size}"),
    };

    /// <summary>Reads equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS.</summary>
    /// <exception cref="FormatException">The text is none of those, or the size is out of range.</exception>
    public static TileScheme Parse(string text)
    {
        string[] parts = text.Split(':');
        double size = parts.Length == 2 && double.TryParse(parts[1], CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
        string name = parts[0].ToLowerInvariant();
        var (valid, rule) = name switch
        {
            EqualAreaName => (size is >= 0.5 and <= 30, "equal-area:DEGREES, from 0.5 to 30"),
            LatLonName => (size is >= 0.5 and <= 30 && Grid.IsValidStep(size), "latlon:DEGREES, from 0.5 to 30, a step that divides 180"),
            IcosahedronName => (size is >= 0 and <= 6 && double.IsInteger(size), "icosahedron:SUBDIVISIONS, from 0 to 6"),
            _ => (false, "equal-area:2, latlon:2 or icosahedron:4"),
        };
        return valid ? new(name, size) : throw new FormatException($"'{text}' is not a valid scheme of tiles. Use {rule}.");
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{name}:{size}");

    internal static TileScheme EqualArea(double degrees) => new(EqualAreaName, degrees);

    internal ZoneMap Cells() => name switch
    {
        EqualAreaName => EqualAreaCells(size),
        LatLonName => Grid.Global(size).ToMap(),
        _ => Icosahedron.Cells((int)size),
    };

    private static ZoneMap EqualAreaCells(double degrees)
    {
        int bands = (int)Math.Round(180 / degrees);
        int cells = 0;
        double cellArea = Ellipsoid.BandArea(-90.0 / bands, 90.0 / bands) / (2 * bands);
        var rows = new List<Run>[Raster.Rows];
        for (int band = 0; band < bands; band++)
        {
            int first = Raster.RowFrom(180.0 * band / bands - 90);
            int last = Raster.RowFrom(180.0 * (band + 1) / bands - 90);
            int count = (int)Math.Round(Ellipsoid.BandArea(Raster.Latitude(first), Raster.Latitude(last)) / cellArea);
            var runs = new List<Run>();
            for (int i = 0; i < count; i++)
            {
                Raster.AddWrapped(runs, Raster.Units(360.0 * i / count), Raster.Units(360.0 * (i + 1) / count), cells++);
            }

            Array.Fill(rows, runs, first, last - first);
        }

        return new(row => rows[row]);
    }
}
