using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Tests.Support;

/// <summary>One simulated day of Level-1B with water and without noise, which tests share, cut short and spoil.</summary>
internal static class FlownDay
{
    public const int Degree = 24;

    public static readonly Epoch Day = new(Mission.Grace.TypicalStart, Mission.Grace.TypicalStart.AddDays(1));

    public static readonly Background Background =
        new(SyntheticBackground.Field(Degree), Degree, SyntheticBackground.Orientation(new(Day.Start, Day.End.AddDays(1))), null);

    public static readonly IWaterHistory Water = new RandomWater(Tiling.Whole(TileScheme.Parse("latlon:10").Cells()));

    private static readonly Lazy<SimulatedDay> Flown = new(() =>
        new Level1BSimulation(new(Water, Mission.Grace, Day.Start, 1) { Noise = SimulatedNoise.None }, Background, _ => []).Day(Day));

    /// <summary>
    /// The day's first hours: the ranging, and then the orbit, accelerometer and attitude of one satellite and the other.
    /// </summary>
    public static List<Level1BTable> Tables(double hours, string letters = "AB") =>
    [
        .. SimulatedProducts.Of(Flown.Value, "KBR1B", letters)
            .Select(table => table with { Rows = table.Rows.RowRange(0, (int)(table.Rows.Rows * hours / 24)) }),
    ];

    /// <summary>Writes the files and the background beside them, and returns the folder.</summary>
    public static string Write(string folder, IEnumerable<Level1BTable> tables, bool binary = true)
    {
        foreach (var table in tables)
        {
            string name = Level1BWriter.FileName(table.Product, GpsTime.DayOf(table.Rows[0, 0]), table.Satellite, binary);
            OutputFile.Write(Path.Combine(folder, name), stream => Level1BWriter.Write(stream, table, binary));
        }

        var field = Background.Field;
        OutputFile.WriteText(Path.Combine(folder, "field.gfc"), writer =>
            IcgemFormat.Write(writer, "", Day, field.Coefficients, field.Sigmas));
        OutputFile.WriteText(Path.Combine(folder, "eop.txt"), writer => EarthOrientationFormat.Write(writer, Background.Orientation));
        return folder;
    }

    private sealed class RandomWater(Tiling tiling) : IWaterHistory
    {
        public Tiling Tiling => tiling;

        public Matrix Heights(IReadOnlyList<Epoch> epochs)
        {
            var heights = new RandomStream(5).Normal(epochs.Count, tiling.Count);
            heights.Scale(0.1);
            return heights;
        }
    }
}
