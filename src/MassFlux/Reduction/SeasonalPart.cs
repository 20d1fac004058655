using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Reduction;

/// <summary>The mean, trend and seasons of each element of a series of states, by least squares.</summary>
internal sealed class SeasonalPart
{
    private readonly IReadOnlyList<Epoch> epochs;

    /// <summary>For each epoch, one if it is fitted to and zero if not.</summary>
    private readonly double[] mask;

    /// <summary>The terms, made orthonormal over the epochs that are fitted to; a row for each epoch.</summary>
    private readonly Matrix functions;

    /// <param name="isFitted">Whether an epoch is fitted to. The others still get their values.</param>
    public SeasonalPart(IReadOnlyList<Epoch> epochs, Func<int, bool> isFitted)
    {
        this.epochs = epochs;
        mask = Vectors.Of(epochs.Count, k => isFitted(k) ? 1 : 0);
        int terms = SeasonalTerms.ToRemoveFrom([.. epochs.Where((_, k) => isFitted(k))]);
        functions = SeasonalTerms.Design(epochs).ColumnRange(0, terms).Copy();
        var fitted = functions.Copy();
        fitted.ScaleRows(mask);
        Cholesky.Consuming(SymmetricMatrix.Gram(fitted)).WhitenInPlace(functions.Transposed);
    }

    public int Terms => functions.Columns;

    /// <summary>The coefficients, with a row for each term, of states that have a row for each epoch.</summary>
    public Matrix Fit(IRows states)
    {
        var coefficients = new Matrix(Terms, states.Columns);
        foreach (int k in Enumerable.Range(0, epochs.Count).Where(k => mask[k] > 0))
        {
            var state = states.RowRange(k, 1).Row(0);
            for (int term = 0; term < Terms; term++)
            {
                coefficients.Row(term).AddScaled(state, functions[k, term]);
            }
        }

        return coefficients;
    }

    /// <summary>The state that some coefficients give in any of the epochs.</summary>
    public Func<Epoch, double[]> Curve(Matrix coefficients)
    {
        var rows = epochs.Index().ToDictionary(epoch => epoch.Item, epoch => epoch.Index);
        return epoch => (functions.RowRange(rows[epoch], 1) * coefficients).Row(0).ToArray();
    }

    /// <summary>Takes the fit from states that have a row for each epoch. Those that are not fitted to become zero.</summary>
    public void RemoveFrom(Matrix states)
    {
        states.ScaleRows(mask);
        states.AddProduct(functions, functions.Transposed * states, -1);
        states.ScaleRows(mask);
    }
}
