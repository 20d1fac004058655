using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Products;

namespace MassFlux.Analysis;

/// <summary>
/// The one way from maps to the series of basins, for tables, figures, pages and comparisons alike: the means, GAD, the other stores, and
/// then the period. So what is left after the stores, and every climatology, rests on all epochs, whichever of them are shown.
/// </summary>
internal sealed record BasinQuery(MassSeries Maps, Action<Message> Warn)
{
    /// <summary>Square metres: about 300 km by 300 km.</summary>
    public const double SmallestResolved = 1e11;

    /// <summary>Null for all epochs.</summary>
    public Epoch? Period { get; init; }

    /// <summary>The period whose limitations count, where the caller cuts the series itself.</summary>
    public Epoch? Judged { get; init; }

    /// <summary>Null to add none.</summary>
    public BottomPressure? Pressure { get; init; }

    /// <summary>Null to subtract nothing.</summary>
    public Remainder? Remainder { get; init; }

    private MassSeries Shown => Period is { } period ? Maps.During(period) : Maps;

    /// <summary>A basin that a store does not cover is left out, with a warning.</summary>
    /// <exception cref="BadInputException">The maps or the stores cannot give one.</exception>
    public BasinSeries[] Of(IReadOnlyList<Basin> basins) => InPeriod(Checked(Remainder is null ? Shown : Maps, basins));

    /// <summary>The same in all epochs, for what rests on more than the period, as calendar months do.</summary>
    public BasinSeries[] InAllEpochs(IReadOnlyList<Basin> basins) => Checked(Maps, basins);

    /// <summary>The same numbers, without GAD, for basins of which each is refused or warned of by itself.</summary>
    public JudgedBasin[] Judge(IReadOnlyList<Basin> asked)
    {
        var epochs = Shown.Epochs;
        var verdicts = Workers.Map(asked.Count, b => JudgeOutline(ProductCells.Placed(asked[b], Maps), epochs));
        int[] admitted = [.. Enumerable.Range(0, asked.Count).Where(b => verdicts[b].IsAdmitted)];
        var judged = asked.Select((basin, b) => new JudgedBasin(basin, null, verdicts[b].Caveats)).ToArray();
        if (admitted.Length == 0)
        {
            return judged;
        }

        var totals = BasinMeans.Of(Maps, [.. admitted.Select(b => asked[b])]);
        JudgedBasin[] found = [.. admitted.Select((b, i) => judged[b] with { Whole = totals[i] })];
        found = Remainder?.Of(found, Maps) ?? found;
        Workers.For(found.Length, i => judged[admitted[i]] = found[i].Whole is { } whole && InPeriod([whole]) is [var series]
            ? found[i] with { Series = series, Fit = SeasonalFit.Of(series) }
            : found[i]);
        return judged;
    }

    public BasinSeries[] InPeriod(BasinSeries[] means) =>
        Period is { } period ? Array.ConvertAll(means, mean => mean.During(period)) : means;

    private BasinSeries[] Checked(MassSeries maps, IReadOnlyList<Basin> asked)
    {
        maps = Pressure is null ? maps : BottomPressure.WithoutModel(maps);
        List<Basin> basins = [.. asked.Select(basin => ProductCells.Placed(basin, maps))];
        maps.Processing.Cells?.RequireWhole(basins);
        var means = BasinMeans.Of(maps, basins);
        var judged = Shown.Epochs.Where(epoch => Judged is not { } period || epoch.DaysSharedWith(period) > 0);
        maps.Provenance.Limitations.Tell(basins.Select(basin => basin.Footprint), [.. judged], Warn);
        CheckSizes(basins, Array.ConvertAll(means, mean => mean.Area));
        means = Pressure is null ? means : WithGad(Pressure.Restore(means, basins, maps), maps);
        return Remainder?.Of(means, basins, maps) ?? means;
    }

    private (bool IsAdmitted, List<Message> Caveats) JudgeOutline(Basin basin, IReadOnlyList<Epoch> epochs)
    {
        double covered = Maps.Tiling.AreasInside(basin.Footprint).Sum();
        if (covered == 0)
        {
            return (false, [$"{basin.Name} lies outside the maps."]);
        }

        var caveats = new List<Message>();
        try
        {
            Maps.Processing.Cells?.RequireWhole([basin]);
            (this with { Warn = caveats.Add }).CheckSizes([basin], [covered]);
        }
        catch (BadInputException refusal)
        {
            return (false, [$"{refusal.Cause}."]);
        }

        Maps.Provenance.Limitations.Where(PlaceCaveats.IsLocal).Tell([basin.Footprint], epochs, caveats.Add);
        return (true, caveats);
    }

    /// <param name="covered">For each basin, the area that the maps have of it.</param>
    private void CheckSizes(List<Basin> basins, double[] covered)
    {
        foreach (var (area, basin) in covered.Zip(basins).Where(pair => pair.First < 0.9 * pair.Second.Area))
        {
            BasinMeans.RequireMostOf(basin, Maps.Tiling);
            Warn($"The maps cover {area / basin.Area:0%} of {basin.Name}, so its series is the mean of that part.");
        }

        WarnOfSmall(basins.FindAll(basin => !basin.IsPoint && basin.Area < SmallestResolved));
    }

    private BasinSeries[] WithGad(BasinSeries[] restored, MassSeries maps)
    {
        if (restored[0].Epochs.Count < maps.Epochs.Count)
        {
            Warn($"{maps.Epochs.Count - restored[0].Epochs.Count} of the {maps.Epochs.Count} epochs have no GAD, and are left out.");
        }

        if (maps.Processing.IsProduct)
        {
            Warn("The mascons of JPL and CSR have GAD in them already. Check that this product does not.");
        }

        return restored;
    }

    private void WarnOfSmall(List<Basin> small)
    {
        const int Named = 12;
        if (small.Count > 0)
        {
            string names = string.Join(", ", small.Take(Named).Select(basin => basin.Name)) + (small.Count > Named ? " and more" : "");
            Message subject =
                small is [var only] ? (Message)$"{only.Name} ({only.Area / 1e6:N0} km²) is" : $"{small.Count} basins ({names}) are";
            Warn($"{subject} too small for GRACE, which resolves about {SmallestResolved / 1e6:N0} km². "
                + $"Such a series mostly shows the water of the surroundings.");
        }
    }
}
