using MassFlux.Numerics;

namespace MassFlux.Surface.Geometry;

/// <summary>The 20 · 4ᵏ spherical triangles of a subdivided icosahedron (Ramillien et al. 2020, section 2.2).</summary>
internal static class Icosahedron
{
    /// <summary>The triangles are numbered from south to north.</summary>
    public static ZoneMap Cells(int subdivisions)
    {
        var triangles = Faces();
        for (int level = 0; level < subdivisions; level++)
        {
            triangles = triangles.SelectMany(Quarters);
        }

        var runs = triangles
            .OrderBy(corners => Math.Round(corners.Sum(corner => corner.Z), 9))
            .SelectMany((corners, cell) =>
                Outline(corners, 6 - subdivisions).Runs().Select(item => (item.Row, Run: item.Run with { Zone = cell })))
            .ToLookup(item => item.Row, item => item.Run);
        return new(row => CloseSeams(runs[row]));
    }

    private static IEnumerable<Vector3D[]> Faces()
    {
        static Vector3D Ring(int step) => new Vector3D(2, 0, step % 2 == 0 ? 1 : -1).Direction.TurnedAboutZ(step % 10 * Math.PI / 5);
        return Enumerable.Range(0, 10).SelectMany(step => new Vector3D[][]
        {
            [Ring(step), Ring(step + 1), Ring(step + 2)],
            [Ring(step), Ring(step + 2), new(0, 0, step % 2 == 0 ? 1 : -1)],
        });
    }

    private static Vector3D[][] Quarters(Vector3D[] corners)
    {
        var a = corners[0];
        var b = corners[1];
        var c = corners[2];
        var ab = (a + b).Direction;
        var bc = (b + c).Direction;
        var ca = (c + a).Direction;
        return [[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]];
    }

    /// <summary>Follows the great circles closely. A corner at a pole becomes a side there, between the meridians that meet.</summary>
    private static Polygon Outline(Vector3D[] corners, int halvings)
    {
        for (int i = 0; i <= halvings; i++)
        {
            var ring = corners;
            corners = [.. ring.SelectMany((corner, k) => new[] { corner, (corner + ring[(k + 1) % ring.Length]).Direction })];
        }

        static Place At(Vector3D meridian, Vector3D point) =>
            new(180 * double.Atan2Pi(meridian.Y, meridian.X), 180 * double.AsinPi(point.Z));
        var outline = new List<Place>();
        foreach (var (k, corner) in corners.Index())
        {
            if (Math.Abs(corner.Z) < 1)
            {
                outline.Add(At(corner, corner));
            }
            else
            {
                outline.Add(At(corners[(k + corners.Length - 1) % corners.Length], corner));
                outline.Add(At(corners[(k + 1) % corners.Length], corner));
            }
        }

        return new([[.. outline]]);
    }

    /// <summary>Two triangles may round their common side a microdegree apart, so each run is made to end where the next begins.</summary>
    private static IEnumerable<Run> CloseSeams(IEnumerable<Run> runs)
    {
        Run[] sorted = [.. runs.Where(run => run.East - run.West > 2).OrderBy(run => run.West)];
        return sorted.Select((run, i) =>
            new Run(i == 0 ? Raster.West : run.West, i + 1 < sorted.Length ? sorted[i + 1].West : Raster.East, run.Zone));
    }
}
