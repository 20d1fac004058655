using System.Numerics;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Estimation.Priors;

/// <summary>Σ = D R D: a correlation between tiles, and a sigma for each of them.</summary>
internal sealed class SpatialCovariance(ITileCorrelation correlation, double[] sigmas)
{
    public ITileCorrelation Correlation => correlation;

    public double[] Sigmas => sigmas;

    public double[] Variances { get; } = Array.ConvertAll(sigmas, sigma => sigma * sigma);

    /// <summary>target = Σ X.</summary>
    public void SetProduct<T>(Matrix<T> columns, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        RowScaling.Set(target, columns, Sigmas);
        Correlation.MultiplyInPlace(target);
        RowScaling.Set(target, target, Sigmas);
    }

    /// <summary>target += factor · Σ X.</summary>
    public void AddProduct<T>(Matrix<T> columns, double factor, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var scratch = new Scratch();
        var work = scratch.Borrow<T>(columns.Rows, columns.Columns);
        RowScaling.Set(work, columns, Sigmas);
        Correlation.MultiplyInPlace(work);
        RowScaling.Add(target, work, Sigmas, factor);
    }

    /// <summary>Adds a random field to each column.</summary>
    public void AddDraws(RandomStream random, Matrix<float> target)
    {
        using var scratch = new Scratch();
        var fields = scratch.Borrow<float>(target.Rows, target.Columns);
        for (int tile = 0; tile < fields.Rows; tile++)
        {
            random.FillNormal(fields.Row(tile));
        }

        Correlation.ColourInPlace(fields);
        RowScaling.Add(target, fields, Sigmas, 1);
    }
}
