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

    /// <summary>For land and for ocean, its own Σ₀ and the share of its variance that is left at each lag.</summary>
    private readonly List<(Matrix SameDay, double[] Decay)> kinds = [];

    private readonly double[] overallDecay;

    /// <param name="taper">Metres: the sigma of a Gaussian; infinite for no taper.</param>
    public LagCovariances(Basis basis, LagProducts products, double taper)
    {
        this.basis = basis;
        double[] sea = [.. basis.Domain.Kinds.Select(kind => kind == TileKind.Ocean ? 1.0 : 0)];
        double[] land = [.. sea.Select(share => 1 - share)];
        double[] OwnKind(int tile) => sea[tile] > 0 ? sea : land;
        sampled = Array.ConvertAll(products.Lags, lag => OnBasis(lag, taper, double.IsFinite(taper) ? OwnKind : null));
        foreach (double[] mask in new[] { land, sea }.Where(mask => mask.Contains(1)))
        {
            var sameDay = OnBasis(products.Lags[0], taper, tile => mask[tile] > 0 ? mask : null);
            kinds.Add((sameDay, Decay(products, mask)));
        }

        overallDecay = Decay(products, Vectors.Of(sea.Length, _ => 1));
    }

    /// <summary>Σ₀ to Σ_p.</summary>
    /// <param name="separable">The share of the model that decays alike.</param>
    /// <param name="isotropic">The share of the covariance that is the same everywhere.</param>
    /// <param name="lasting">The variance, over Σ₀, of a further part that hardly changes: what a fitted trend misses in other
    /// years.</param>
    public Matrix[] Blend(double separable, double isotropic, double lasting = 0)
    {
        double[] variances = basis.Isotropic(Vectors.Of(basis.Size, i => sampled[0][i, i]));
        var lags = Workers.Map(sampled.Length, lag =>
        {
            var sum = new Matrix(basis.Size, basis.Size);
            sum.Add(sampled[lag], (1 - isotropic) * (1 - separable));
            foreach (var (sameDay, decay) in kinds)
            {
                sum.Add(sameDay, (1 - isotropic) * separable * decay[lag]);
            }

            new SymmetricMatrix(sum).AddToDiagonal(i => isotropic * overallDecay[lag] * variances[i]);
            return sum;
        });
        for (int lag = lags.Length - 1; lag >= 0; lag--)
        {
            // It lasts thirty times as long as the water's own memory.
            lags[lag].Add(lags[0], lasting * Math.Pow(Math.Max(overallDecay[1], 0.5), lag / 30.0));
        }

        return lags;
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

    /// <param name="partners">As for <see cref="Taper"/>; null to leave the covariance as it is.</param>
    private Matrix OnBasis(Matrix covariance, double taper, Func<int, double[]?>? partners)
    {
        using var scratch = new Scratch();
        var tapered = scratch.CopyOf(covariance);
        if (partners is not null)
        {
            Taper(tapered, basis.Domain, taper, partners);
        }

        var projected = basis.CovarianceFromTiles(tapered);
        return projected == tapered ? projected.Copy() : projected;
    }

    /// <summary>For each lag, the covariance of some tiles with themselves, summed by area, as a share of their variance.</summary>
    private double[] Decay(LagProducts products, double[] mask)
    {
        double Trace(Matrix lag) => basis.Tiling.Tiles.Select((tile, i) => tile.Area * mask[i] * lag[i, i]).Sum();
        double[] traces = Array.ConvertAll(products.Lags, Trace);
        return Array.ConvertAll(traces, trace => traces[0] > 0 ? trace / traces[0] : 0);
    }
}
