using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Reduction;

/// <summary>
/// The mean, trend and seasons of each element of a series of states, by least squares. A series that is too short to show the waves
/// gets fewer terms: what matters is that the rest has no slow part left, not that the terms are told apart.
/// </summary>
internal sealed class SeasonalPart
{
    /// <summary>The terms, made orthonormal over the epochs that count; a row for each epoch.</summary>
    private readonly Matrix functions;

    private readonly bool[] counts;

    /// <param name="counts">Whether an epoch is fitted to. The others still get their values.</param>
    public SeasonalPart(IReadOnlyList<Epoch> epochs, Func<int, bool> counts)
    {
        this.counts = [.. epochs.Select((_, k) => counts(k))];
        var used = epochs.Where((_, k) => counts(k)).ToList();
        double days = used.Sum(epoch => epoch.Days);
        int terms = days < 20 ? SeasonalTerms.Trend
            : days < 90 ? SeasonalTerms.Annual
            : days < 270 ? SeasonalTerms.Semiannual
            : SeasonalTerms.Count;
        terms = EpochsAllow(terms, used);
        functions = SeasonalTerms.Design(epochs).ColumnRange(0, terms).Copy();
        var counted = functions.Copy();
        counted.ScaleRows([.. this.counts.Select(counts => counts ? 1.0 : 0)]);
        Cholesky.Consuming(SymmetricMatrix.Gram(counted)).WhitenInPlace(functions.Transposed);
    }

    public int Terms => functions.Columns;

    /// <summary>Adds one epoch's part to the coefficients, which have a row for each term.</summary>
    public void Accumulate(Matrix coefficients, int epoch, ReadOnlySpan<double> state)
    {
        for (int term = 0; term < Terms && counts[epoch]; term++)
        {
            coefficients.Row(term).AddScaled(state, functions[epoch, term]);
        }
    }

    public double[] At(Matrix coefficients, int epoch) => (functions.RowRange(epoch, 1) * coefficients).Row(0).ToArray();

    /// <summary>Takes the fit from states that have a row for each epoch. Those that do not count become zero.</summary>
    public void RemoveFrom(Matrix states)
    {
        double[] mask = [.. counts.Select(counts => counts ? 1.0 : 0)];
        states.ScaleRows(mask);
        states.AddProduct(functions, functions.Transposed * states, -1);
        states.ScaleRows(mask);
    }

    /// <summary>Each term needs two epochs, and a wave needs epochs that are short beside it.</summary>
    private static int EpochsAllow(int terms, List<Epoch> epochs)
    {
        double longest = epochs.Max(epoch => epoch.Days);
        int most = Math.Min(longest > 125 ? SeasonalTerms.Annual : longest > 65 ? SeasonalTerms.Semiannual : terms, epochs.Count / 2);
        return Math.Max(1, Math.Min(terms, most) / 2 * 2);
    }
}
