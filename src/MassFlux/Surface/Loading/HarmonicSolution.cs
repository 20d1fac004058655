using System.Collections;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Loading;

/// <summary>A solution in Stokes coefficients. Whatever needs tiles sees it on the cells of a fine grid.</summary>
/// <param name="Coefficients">A row for each epoch.</param>
/// <param name="Errors">Of the coefficients, which take the place of its tiles.</param>
internal sealed record HarmonicSolution(Harmonics Harmonics, IRows Coefficients, ErrorSamples Errors, LoveNumbers Love)
{
    public Grid Cells { get; } = CellsFor(Harmonics);

    public HarmonicGrid OnCells => field ??= new(Harmonics, Love, Cells);

    /// <summary>Metres on the cells; a row for each epoch.</summary>
    public IRows Heights =>
        new LazyRows(Coefficients.Rows, Cells.Count, (k, row) => OnCells.Heights(Coefficients.RowRange(k, 1).Row(0), row));

    public ErrorSamples ErrorsOnCells => new(new DrawsOnCells(this), Errors.Weights)
    {
        Modes = Errors.Modes,
        GiaTrends = Errors.GiaTrends is { } trends ? OnCells.Heights(trends) : null,
    };

    /// <summary>The same from degree 1, which is zero if this has none.</summary>
    public HarmonicSolution WithDegree1()
    {
        var whole = new HarmonicSolution(new(Harmonics.MaxDegree, 1), Coefficients, Errors, Love);
        Matrix Padded(Matrix rows) => whole.Padded(rows).RowRange(0, rows.Rows);
        var errors = Errors with
        {
            Groups = [.. Errors.Groups.Select(Padded)],
            TileSigmas = Errors.TileSigmas is { } sigmas ? whole.Padded(sigmas) : null,
            GiaTrends = Errors.GiaTrends is { } trends ? Padded(trends) : null,
        };
        return whole with { Coefficients = whole.Padded(Coefficients), Errors = errors };
    }

    public static Grid CellsFor(Harmonics harmonics) => Grid.Global(harmonics.MaxDegree <= 90 ? 1 : 0.5);

    /// <summary>Rows that may start at degree 2, with zeros for degree 1 if this solution has that.</summary>
    public IRows Padded(IRows rows)
    {
        int[] places = new Harmonics(Harmonics.MaxDegree, 2).PlacesIn(Harmonics);
        return rows.Columns == Harmonics.Count ? rows : new LazyRows(rows.Rows, Harmonics.Count, (k, row) =>
        {
            var own = rows.RowRange(k, 1);
            row.Clear();
            for (int i = 0; i < places.Length; i++)
            {
                row[places[i]] = own[0, i];
            }
        });
    }

    /// <summary>An epoch's coefficients and their sigmas, cut or padded with zeros.</summary>
    public (StokesField Coefficients, StokesField Sigmas) Field(int epoch, int maxDegree)
    {
        StokesField Whole(ReadOnlySpan<double> values) => StokesField.Of(Harmonics, values).ToDegree(maxDegree);
        return (
            Whole(Coefficients.RowRange(epoch, 1).Row(0)),
            Whole(Errors.TileSigmas is { } sigmas ? sigmas.RowRange(epoch, 1).Row(0) : Vectors.Of(Harmonics.Count, _ => double.NaN)));
    }

    /// <summary>All groups together would take a gigabyte, so each is worked out when it is asked for.</summary>
    private sealed class DrawsOnCells(HarmonicSolution solution) : IReadOnlyList<Matrix>
    {
        private readonly WeakReference<Matrix?>[] recent = [.. solution.Errors.Groups.Select(_ => new WeakReference<Matrix?>(null))];

        public int Count => recent.Length;

        public Matrix this[int group]
        {
            get
            {
                if (!recent[group].TryGetTarget(out var draws))
                {
                    recent[group].SetTarget(draws = solution.OnCells.Heights(solution.Errors.Groups[group]));
                }

                return draws;
            }
        }

        public IEnumerator<Matrix> GetEnumerator() => Enumerable.Range(0, Count).Select(group => this[group]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
