using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// Unknowns that belong to one arc alone and soak up the errors of its orbit. Eliminating them is the projection
/// I − Ã(ÃᵀÃ)⁻¹Ãᵀ (Sabaka et al. 2010, eq. 38); parameters that the arc cannot tell apart do no harm.
/// </summary>
/// <param name="design">Ã: a row for each sample and a column for each parameter.</param>
internal sealed class ArcParameters(Matrix design)
{
    private readonly Matrix basis = OrthonormalColumns.Spanning(design);

    /// <summary>The degrees of freedom that the elimination takes from the arc.</summary>
    public int Rank => basis.Columns;

    /// <summary>A bias, a drift, and a wave of one cycle per revolution.</summary>
    public static Matrix BiasDriftAndRevolution(Arc arc, double period) => Matrix.Of(arc.Count, 4, (i, parameter) =>
    {
        double turns = (arc.Seconds[i] - arc.Seconds[0]) / period;
        return parameter switch { 0 => 1, 1 => turns, 2 => double.CosPi(2 * turns), _ => double.SinPi(2 * turns) };
    });

    /// <summary>
    /// The range rates that errors of a metre, and of a millimetre a second, in the two orbits' initial states cause: twelve orthogonal
    /// columns, the strongest first. Three come from the pair's own motion in its plane, and the rest are thousands of times weaker.
    /// </summary>
    public static Matrix InitialStates(Arc arc)
    {
        var design = new ShortArc(arc.Seconds, arc.A, arc.B).Parameters;
        design.ScaleColumns(Vectors.Of(design.Columns, j => j % 6 < 3 ? 1 : 1e-3));
        return design * SymmetricEigen.Of(SymmetricMatrix.Gram(design)).Vectors;
    }

    /// <summary>An orthonormal basis of those among some combinations of the samples that the parameters do not touch.</summary>
    public Matrix FreeCombinations(Matrix combinations)
    {
        var all = OrthonormalColumns.Spanning(Matrix.SideBySide([basis, combinations]));
        return all.ColumnRange(Rank, all.Columns - Rank).Copy();
    }

    /// <summary>Projects partials or observations, which have a column for each sample.</summary>
    public void EliminateFrom(Matrix rows) => OrthonormalColumns.RemoveFromRows(rows, basis);
}
