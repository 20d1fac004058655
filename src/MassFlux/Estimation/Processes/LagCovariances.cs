using System.Numerics.Tensors;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Processes;

/// <summary>
/// The covariances Σₖ = ⟨x(t) x(t − k)ᵀ⟩ of a series, which is usually shorter than its state. Three things make up for that, and each
/// keeps the covariance of a window of epochs positive definite: a taper with distance that also parts land from ocean; a share of a
/// model in which all land, and all ocean, decays in time alike; and a share of a covariance that is the same everywhere.
/// </summary>
internal sealed class LagCovariances
{
    private readonly Basis basis;
    private readonly Matrix[] sampled;
    private readonly (Matrix SameDay, double[] Decay)[] kinds;
    private readonly double[] overallDecay;

    /// <param name="taper">Metres: the sigma of a Gaussian; infinite for no taper.</param>
    public LagCovariances(Basis basis, LagProducts products, double taper)
    {
        using var scratch = new Scratch();
        var work = scratch.Borrow(basis.Domain.All.Count, basis.Domain.All.Count);
        double[] sea = [.. basis.Domain.Kinds.Select(kind => kind == TileKind.Ocean ? 1.0 : 0)];
        double[] land = [.. sea.Select(share => 1 - share)];
        Matrix Lagged(int lag, double[]? only)
        {
            work.CopyFrom(products.Lags[lag]);
            if (only is not null || double.IsFinite(taper))
            {
                Taper(work, basis.Domain, taper, tile => only is null ? sea[tile] > 0 ? sea : land : only[tile] > 0 ? only : null);
            }

            return basis.CovarianceFromTiles(work) is var projected && projected != work ? projected : work.Copy();
        }

        double[] Decay(double[] mask)
        {
            double[] sums = Array.ConvertAll(
                products.Lags, lag => basis.Domain.All.Tiles.Select((tile, i) => tile.Area * mask[i] * lag[i, i]).Sum());
            return [.. sums.Select(sum => sums[0] > 0 ? sum / sums[0] : 0)];
        }

        this.basis = basis;
        sampled = [.. products.Lags.Select((_, lag) => Lagged(lag, null))];
        kinds = [.. new[] { land, sea }.Where(mask => mask.Contains(1)).Select(mask => (Lagged(0, mask), Decay(mask)))];
        overallDecay = Decay(Vectors.Of(sea.Length, _ => 1));
    }

    /// <summary>Σ₀ to Σ_p.</summary>
    /// <param name="separable">The share of the model that decays alike.</param>
    /// <param name="isotropic">The share of the covariance that is the same everywhere.</param>
    public Matrix[] Blend(double separable, double isotropic)
    {
        double[] variances = basis.Isotropic(Vectors.Of(basis.Size, i => sampled[0][i, i]));
        return Workers.Map(sampled.Length, lag =>
        {
            var sum = new Matrix(basis.Size, basis.Size);
            sum.Add(sampled[lag], (1 - isotropic) * (1 - separable));
            Array.ForEach(kinds, kind => sum.Add(kind.SameDay, (1 - isotropic) * separable * kind.Decay[lag]));
            new SymmetricMatrix(sum).AddToDiagonal(i => isotropic * overallDecay[lag] * variances[i]);
            return sum;
        });
    }

    /// <param name="partners">For a tile, one for each tile that it may be correlated with and zero for the rest; null for none.</param>
    private static void Taper(Matrix covariance, Domain domain, double length, Func<int, double[]?> partners)
    {
        var tiles = domain.All.Tiles;
        double[][] axes =
            [[.. tiles.Select(tile => tile.Centre.X)], [.. tiles.Select(tile => tile.Centre.Y)], [.. tiles.Select(tile => tile.Centre.Z)]];
        Workers.ForRanges(tiles.Count, 128, (first, count) =>
        {
            var factors = new double[tiles.Count];
            for (int i = first; i < first + count; i++)
            {
                if (partners(i) is not { } mask)
                {
                    covariance.Row(i).Clear();
                    continue;
                }

                // All centres are equally far from the Earth's, so −|a − b|²/2 = a · b − a · a.
                Array.Fill(factors, -tiles[i].Centre.Dot(tiles[i].Centre) / (length * length));
                Array.ForEach(axes, axis => factors.AsSpan().AddScaled(axis, axis[i] / (length * length)));
                TensorPrimitives.Max(factors, -60, factors);
                TensorPrimitives.Exp(factors, factors);
                TensorPrimitives.Multiply(factors, mask, factors);
                TensorPrimitives.Multiply(covariance.Row(i), factors, covariance.Row(i));
            }
        });
    }
}
