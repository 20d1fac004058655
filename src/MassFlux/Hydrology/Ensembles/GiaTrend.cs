using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>The rise of the solid Earth as the water that GRACE would take it for.</summary>
internal static class GiaTrend
{
    /// <summary>kg/m² a year over each basin, from degree 2 on.</summary>
    public static double[] Over(LandDomain domain, GiaRates rates, int maxDegree)
    {
        // A layer on the local sphere of radius r has the potential of its harmonic times r/R.
        var field = rates.PerYear.ToDegree(Math.Min(maxDegree, rates.PerYear.MaxDegree));
        double[] layer = [.. field.Harmonics.Terms.Select((term, i) =>
            term.Degree < 2 ? 0 : Planet.WaterDensity * field.Values[i] / LoveNumbers.HanWahr.StokesPerMetre(term.Degree))];
        Vector3D[] points = [.. domain.Cells.Select(cell => cell.Position)];
        var cells = Matrix.Over(layer, 1, layer.Length) * new SolidHarmonics(field.Harmonics).At(points);
        cells.ScaleColumns([.. points.Select(point => Planet.Radius / point.Length)]);
        return (domain.Weights * cells.Transposed).CopyColumn(0);
    }
}
