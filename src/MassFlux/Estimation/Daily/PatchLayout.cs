using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Daily;

/// <summary>Where and when a patch lies.</summary>
/// <param name="Centre">A unit vector.</param>
/// <param name="Epoch">Counted from the run's first; it need not be whole.</param>
internal sealed record PatchPlace(Vector3D Centre, double Epoch)
{
    public IEnumerable<int> NearestFirst(int[] epochs) => epochs.OrderBy(epoch => Math.Abs(epoch - Epoch));
}

/// <summary>Chooses the patches of data that a Kalman run is tuned on.</summary>
internal static class PatchLayout
{
    /// <summary>The patches come from this many epochs at the start of a run.</summary>
    public const int Epochs = 366;

    /// <summary>The equations in a patch.</summary>
    public const int Rows = 1000;

    /// <summary>Those of tracks over the globe, where a row costs far more and the patches overlap less.</summary>
    public const int GlobalRows = 700;

    /// <summary>The radius of a patch.</summary>
    public const int Degrees = 12;

    public const int Patches = LandPatches + OceanPatches;

    private const int LandPatches = 8, OceanPatches = 2;

    /// <summary>About how many rows a patch of global tracks gets. It takes four weeks to fill.</summary>
    public static int GlobalRowsIn(double days) => days < 28 ? 3 * GlobalRows / 4 : GlobalRows;

    /// <summary>Those of the first epochs that have observations.</summary>
    public static int[] TunedEpochs(IReadOnlyList<int> counts) =>
        [.. Enumerable.Range(0, Math.Min(Epochs, counts.Count)).Where(epoch => counts[epoch] > 0)];

    /// <summary>Spread evenly by area over the land and over the ocean, and by the golden ratio over time.</summary>
    /// <param name="within">Null for wherever the domain shows tiles.</param>
    public static PatchPlace[] Places(Domain domain, Footprint? within, int lastEpoch)
    {
        List<Tile> Tiles(TileKind kind) =>
            [.. domain.Shown.Tiles.Where((tile, i) => domain.Kinds[i] == kind && within?.IsUnder(tile.Centre) != false)];
        var centres = Centres(Tiles(TileKind.Land), LandPatches).Concat(Centres(Tiles(TileKind.Ocean), OceanPatches));
        return [.. centres.Select((centre, i) => new PatchPlace(centre, i * 0.618 % 1 * (lastEpoch + 1)))];
    }

    /// <summary>They come in a scattered order, so that the first few are spread too.</summary>
    private static IEnumerable<Vector3D> Centres(List<Tile> tiles, int count)
    {
        var runningAreas = new double[tiles.Count];
        for (int i = 0; i < tiles.Count; i++)
        {
            runningAreas[i] = (i == 0 ? 0 : runningAreas[i - 1]) + tiles[i].Area;
        }

        for (int patch = 0; patch < count && tiles.Count > 0; patch++)
        {
            double area = runningAreas[^1] * (patch * 5 % count + 0.5) / count;
            yield return tiles[Array.FindIndex(runningAreas, running => running >= area)].Centre.Direction;
        }
    }
}
