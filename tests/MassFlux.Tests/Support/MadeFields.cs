using MassFlux.Earth;
using MassFlux.Formats.Gravity;
using MassFlux.Numerics;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>Simulated monthly fields of the synthetic water, and ways to spoil them.</summary>
internal static class MadeFields
{
    public static readonly string[] Coarse = ["--tiles", "equal-area:10", "--grid", "5"];

    private static readonly Tiling Cells = Tiling.Whole(TileScheme.EqualArea(5).Cells());

    /// <summary>The land swings by 10 cm with the seasons, and all tiles by 3 cm at random.</summary>
    public static Level2Simulation Of(int firstYear, int months, int maxDegree)
    {
        bool[] isOcean = Cells.MostlyOcean();
        var random = new RandomStream(1);
        var heights = Matrix.Of(months, Cells.Count, (k, tile) =>
            (isOcean[tile] ? 0 : 0.1 * Cells.Tiles[tile].Centre.Direction.Z * double.CosPi(k / 6.0)) + 0.03 * random.Normal());
        return Level2Simulation.Observe(Cells, Level2Simulation.Months(Samples.Day(firstYear), months), heights, maxDegree, seed: 2);
    }

    /// <summary>Writes each as ICGEM, named after its month.</summary>
    /// <returns>The folder.</returns>
    public static string Save(IEnumerable<GravityModel> fields, string folder, string product = "GSM-2")
    {
        Directory.CreateDirectory(folder);
        foreach (var field in fields)
        {
            using var text = new StringWriter();
            IcgemFormat.Write(text, "A field for tests.", field.Epoch!.Value, field.Coefficients, field.Sigmas);
            File.WriteAllText(
                Path.Combine(folder, $"{product}_{field.Epoch.Value.Start:yyyy-MM}.gfc"), text.ToString()
                    .Replace("MassFlux_", $"{product}_"));
        }

        return folder;
    }
}
