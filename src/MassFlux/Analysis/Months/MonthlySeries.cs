using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Analysis.Months;

/// <summary>A basin's water in every calendar month.</summary>
/// <param name="Changes">Metres a month.</param>
internal sealed record MonthlySeries(BasinSeries Water, bool[] IsFilled, double[] Changes, double[] ChangeSigmas)
{
    /// <summary>Null unless it is asked for.</summary>
    public Drought? Drought { get; init; }

    /// <summary>Basins with the same epochs share most of the work.</summary>
    public static MonthlySeries[] Of(IReadOnlyList<BasinSeries> basins)
    {
        var monthly = new MonthlySeries[basins.Count];
        foreach (var alike in Enumerable.Range(0, basins.Count).GroupBy(b => string.Join(' ', basins[b].Epochs)))
        {
            int[] members = [.. alike];
            var months = new CalendarMonths(basins[members[0]].Epochs);
            var heights = Matrix.SideBySide([.. members.Select(b => months.Observations(Matrix.Column([.. basins[b].Heights])))]);
            var priors = new GapFilling(months).For(heights);
            Workers.For(members.Length, i =>
            {
                var (interpolation, variance) = priors[i];
                monthly[members[i]] = Of(basins[members[i]], months, heights.ColumnRange(i, 1), interpolation, variance);
            });
        }

        return monthly;
    }

    public MonthlySeries WithDrought() => this with { Drought = Drought.Of(Water.Epochs, Water.Heights) };

    /// <summary>The months of a period. They keep the climatology of the whole series.</summary>
    public MonthlySeries During(Epoch period)
    {
        int[] kept = period.Choose(Water.Epochs);
        return new(Water.Only(kept), [.. kept.Select(m => IsFilled[m])], Changes.At(kept), ChangeSigmas.At(kept))
        {
            Drought = Drought is null ? null : new(Drought.Climatology.At(kept), Drought.Index.At(kept)),
        };
    }

    private static MonthlySeries Of(BasinSeries basin, CalendarMonths months, Matrix heights, Interpolation interpolation, double variance)
    {
        double[] sigmas = months.Observations(Matrix.Column([.. basin.Sigmas])).CopyColumn(0);
        double[] ofChanges = VariancesOfSums(basin, months, sigmas, interpolation.ChangeWeights);

        // A month's own observations set its sigma, and in a gap the worse of those on either side.
        double OfSolution(int m)
        {
            int before = Math.Max(0, months.Observed.Count(epoch => epoch.Middle < months.All[m].Start) - 1);
            return months.IsFilled[m] ? Math.Max(sigmas[before], sigmas[before + 1]) : months.Shares.Row(m).Dot(sigmas);
        }

        double[] values = (interpolation.Weights * heights).CopyColumn(0);
        double[] monthly = Vectors.Of(values.Length, m => Math.Sqrt(Math.Pow(OfSolution(m), 2) + variance * interpolation.Variances[m]));
        return new(
            new(basin.Name, basin.Area, months.All, values, monthly),
            months.IsFilled,
            (interpolation.ChangeWeights * heights).CopyColumn(0),
            Vectors.Of(values.Length, m => Math.Sqrt(ofChanges[m] + variance * interpolation.ChangeVariances[m])));
    }

    /// <summary>Errors with a known course in time partly cancel in a change. The rest of a sigma counts as independent.</summary>
    private static double[] VariancesOfSums(BasinSeries basin, CalendarMonths months, double[] sigmas, Matrix weights)
    {
        double[] Known(Matrix sums)
        {
            var ofSolution = months.AreAveraged ? null : basin.Errors?.VariancesOf(basin.Epochs, sums);
            var departures = basin.Departures.Select(departure => sums * months.Observations(departure)).ToList();
            return Vectors.Of(sums.Rows, m => (ofSolution?[m, 0] ?? 0) + departures.Sum(departure => Math.Pow(departure[m, 0], 2)));
        }

        double[] independent = [.. sigmas.Zip(Known(Matrix.Identity(sigmas.Length)), (sigma, known) => Math.Max(0, sigma * sigma - known))];
        return [.. Known(weights).Select((known, m) => known + independent.Select((part, k) => part * Math.Pow(weights[m, k], 2)).Sum())];
    }
}
