using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// The normal equations of Sabaka et al. (2010, eq. 9, 26 and 29), with a row for each tile and a column for each epoch:
/// blockdiag(LᵀNₖL) + λ (diag(z) ⊗ diag(s) − Z ⊗ S + I ⊗ a aᵀ), where a holds the tiles' relative areas.
/// </summary>
/// <param name="Damping">λ per square metre.</param>
/// <param name="Time">Z.</param>
internal sealed record ConstrainedSystem(StokesSeries Observations, TileLoading Loading, SpatialWeights Space, Matrix Time, double Damping)
{
    private readonly BlockNormals normals = BlockNormals.Of(Observations);

    /// <summary>z = Z 1.</summary>
    public double[] TimeSums { get; } = Vectors.Of(Time.Rows, k => Time.Row(k).ToArray().Sum());

    /// <summary>Lᵀnₖ.</summary>
    public Matrix RightHandSide() => Loading.ApplyTransposed(normals.RightHandSides);

    public Matrix Apply(Matrix heights)
    {
        var image = Loading.ApplyTransposed(normals.Multiply(Loading.Apply(heights)));
        var own = heights.Copy();
        own.ScaleRows(Space.Sums);
        own.ScaleColumns(TimeSums);
        image.Add(own, Damping);

        // (Z ⊗ S) vec X = vec S X Z (eq. 39).
        image.AddProduct(Space.Multiply(heights), Time, -Damping);
        var areas = Matrix.Column(Space.Areas);
        image.AddProduct(areas, areas.Transposed * heights, Damping);
        return image;
    }

    /// <summary>The μ of some combinations of the epochs, one to a column: Σ vᵀZ v / Σ vᵀdiag(z) v.</summary>
    public double Persistence(Matrix modes) =>
        modes.Dot(Time * modes) / Enumerable.Range(0, modes.Rows).Sum(k => TimeSums[k] * modes.Row(k).SumOfSquares());
}
