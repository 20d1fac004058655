using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Observations.Fields;

/// <summary>Level-2 anomalies as normal equations from degree 2: N = wₖ C⁻¹ and n = N c.</summary>
internal sealed class FieldNormals
{
    private readonly StokesSeries series;
    private readonly int[] places;
    private readonly List<SymmetricMatrix> inverseBlocks;

    public FieldNormals(StokesSeries series)
    {
        this.series = series;
        places = new Harmonics(series.Harmonics.MaxDegree, minDegree: 2).PlacesIn(series.Harmonics);
        inverseBlocks = [.. series.Noise.Blocks().Select(block => Cholesky.Of(new(block.Covariance)).IntoInverse())];
    }

    public string Fingerprint(int epoch) => RunStore.Key<double>("", [.. series.Values.CopyColumn(epoch), series.Weights[epoch]]);

    /// <inheritdoc cref="EpochObservations.Add"/>
    public void Add(int epoch, NormalEquations normals, double[]? removed)
    {
        double weight = series.Weights[epoch];
        double[] values = Vectors.Of(places.Length, i => series.Values[places[i], epoch] - (removed?[i] ?? 0));
        int start = 0;
        foreach (var inverse in inverseBlocks)
        {
            normals.Matrix.Block(start, inverse.Order).Add(inverse, weight);
            normals.RightHandSide.AsSpan(start, inverse.Order).AddScaled(inverse.Times(values.AsSpan(start, inverse.Order)), weight);
            start += inverse.Order;
        }
    }
}
