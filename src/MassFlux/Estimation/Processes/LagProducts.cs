using MassFlux.Numerics;

namespace MassFlux.Estimation.Processes;

/// <summary>
/// The means of x(t) x(t − k)ᵀ over a series, for k from 0 to the order. They are the costly part of learning a long one.
/// </summary>
internal sealed class LagProducts : IDisposable
{
    private readonly Scratch scratch = new();

    /// <param name="anomalies">A row for each step, with zeros in the gaps.</param>
    /// <param name="count">The steps that are no gaps.</param>
    public LagProducts(Matrix anomalies, int count, int order) => Lags = [.. Enumerable.Range(0, order + 1).Select(lag =>
    {
        // Dividing every lag by the same count is what keeps the covariance of a window of epochs positive.
        var product = scratch.Borrow(anomalies.Columns, anomalies.Columns);
        int pairs = anomalies.Rows - lag;
        product.SetProduct(anomalies.RowRange(lag, pairs).Transposed, anomalies.RowRange(0, pairs), 1.0 / count);
        return product;
    })];

    public Matrix[] Lags { get; }

    public void Dispose() => scratch.Dispose();
}
