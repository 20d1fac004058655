using MassFlux.Numerics;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>Damps the covariances that a small ensemble finds by chance between distant cells.</summary>
internal static class Localisation
{
    /// <summary>The taper between all pairs of cells. Distances are chords, which keeps it positive definite on the globe.</summary>
    /// <param name="radius">Metres at which it reaches zero.</param>
    public static Matrix Between(IReadOnlyList<Vector3D> cells, double radius) =>
        Matrix.Of(cells.Count, cells.Count, (i, j) => Taper(2 * (cells[i] - cells[j]).Length / radius));

    /// <summary>Gaspari and Cohn (1999), eq. 4.10.</summary>
    private static double Taper(double z) => z switch
    {
        <= 1 => 1 + z * z * (-5.0 / 3 + z * (5.0 / 8 + z * (0.5 - z / 4))),
        < 2 => 4 - 2 / (3 * z) + z * (-5 + z * (5.0 / 3 + z * (5.0 / 8 + z * (z / 12 - 0.5)))),
        _ => 0,
    };
}
