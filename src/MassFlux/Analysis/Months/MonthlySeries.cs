using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Analysis.Months;

/// <summary>A basin's water in every calendar month.</summary>
/// <param name="Water">One value for each month.</param>
/// <param name="IsFilled">Whether a month holds no epoch's middle, and is filled from those around it.</param>
/// <param name="Changes">Half the difference between the months on either side, in metres a month.</param>
/// <param name="ChangeSigmas">Likewise.</param>
public sealed record MonthlySeries(BasinSeries Water, bool[] IsFilled, double[] Changes, double[] ChangeSigmas)
{
    /// <summary>Null unless it is asked for.</summary>
    public Drought? Drought { get; init; }

    /// <summary>Fills the gaps of some series. Those with the same epochs share most of the work.</summary>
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

    /// <summary>With the drought index against its own climatology.</summary>
    /// <exception cref="BadInputException">It is shorter than three years.</exception>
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

    /// <summary>Where days are averaged to months, only the errors of the stores keep their course in time.</summary>
    private static double[] VariancesOfSums(BasinSeries basin, CalendarMonths months, double[] sigmas, Matrix weights)
    {
        var errors = months.AreAveraged ? basin.Errors with { Solution = null } : basin.Errors;
        return SeriesErrors.VariancesOf(months.Observations(errors.Factor(basin.Epochs)), sigmas, weights);
    }
}
