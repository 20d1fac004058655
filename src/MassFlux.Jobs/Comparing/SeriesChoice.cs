using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Surface.Atlas;

namespace MassFlux.Jobs;

/// <summary>Takes one series out of each input of a comparison.</summary>
internal sealed class SeriesChoice(CompareJob job, BasinChoice basins, JobRun run)
{
    private readonly Pick basin = basins.Pick;
    private readonly Pick station = new(Setting.StationLabel, job, picks => picks.Stations);
    private readonly Pick landRun = new(Setting.RunLabel, job, picks => picks.Runs);
    private readonly Pick where = new(Setting.OtherLabel, job, picks => picks.Where);
    private readonly Pick column = new(Setting.Column, job, picks => picks.Columns);
    private readonly Pick unit = new(Setting.Unit, job, picks => [picks.Unit]);
    private readonly Pick snow = new(Setting.SnowClass, job, picks => [picks.SnowClass]);

    public Spelling Spelling(int side) => new(
        job.Inputs[side].Picks.Spelling.Dates ?? job.Picks.Spelling.Dates,
        job.Inputs[side].Picks.Spelling.Decimals ?? job.Picks.Spelling.Decimals);

    /// <summary>The rows of a table of surveys that the picks choose.</summary>
    public SeriesTable Surveys()
    {
        Side side = new(GaugeFiles.Read(InputPaths.Single(job.Reference.Path, Spelling(ScoredPair.B))));
        foreach (string[] pair in where.For(ScoredPair.B).Select(text => text.Split('=', 2))
            .Where(pair => !side.TryLabel(pair[0], pair[^1])))
        {
            throw NothingCalled(where, pair[^1], side.Offers(pair[0]));
        }

        return side.Table with { Rows = [.. side.Table.Rows.Where(row => job.Period?.Contains(row.Stamp.Time) != false)] };
    }

    /// <param name="ofMany">The basin that is meant, where each of many is scored. The picks of basins then have done their work.</param>
    /// <returns>A series for each table, and the number of wells if the reference is made of those.</returns>
    public (List<DatedSeries> Series, int? Wells) Choose(IReadOnlyList<SeriesTable> tables, string? ofMany = null)
    {
        List<Side> sides = [.. tables.Select(table => new Side(table))];
        Apply(column, sides, (side, name) => side.TryColumn(name), _ => null);
        ChooseBasin(sides, ofMany);
        Apply(station, sides, (side, name) => side.TryLabel(name), _ => "station");
        Apply(landRun, sides, (side, name) => side.TryLabel(name), _ => "run");
        static string KeyIn(string text) => text.Split('=')[0];
        Apply(where, sides, Filters, KeyIn);
        sides.ForEach(side => side.Follow([.. sides.Except([side]).SelectMany(other => other.Names)]));

        var classes = sides.Select((_, i) => SeriesPicks.ClassOf(snow.For(i).LastOrDefault())).ToList();
        var wells = job.SpecificYield is null ? null : new WellTable(sides[ScoredPair.B].Table, sides[ScoredPair.B].Column);
        sides[ScoredPair.B].Column ??= wells?.Columns[0];
        ChooseColumns(sides, classes);
        var groundwater = wells is null ? default : Groundwater(wells, sides, ofMany);
        var chosen =
            sides.Select((side, i) => (i == ScoredPair.B ? groundwater.Series : null) ?? SeriesOf(side, UnitOf(i, sides))).ToList();
        foreach (var side in sides.Where(side => side.Column!.Warning is not null))
        {
            run.Warn($"{side.Table.Source}: {side.Column!.Warning}");
        }

        // Where no column says that it is a depth, the reference is taken for one.
        bool anyDepth = chosen.Exists(one => one.Unit.Measure == Measure.SnowDepth);
        bool IsNamed(int i) => snow.Names(i);
        bool StandsIn(int i) => !anyDepth && i == ScoredPair.B && chosen[i].Unit.Measure is Measure.Length or Measure.Unknown;
        bool IsDepth(int i) => classes[i] is not null && (chosen[i].Unit.Measure == Measure.SnowDepth || IsNamed(i) || StandsIn(i));
        if (classes.Exists(one => one is not null) && !Enumerable.Range(0, chosen.Count).Any(IsDepth))
        {
            throw new BadInputException(
                null, $"No series is a snow depth, so {Setting.SnowClass} cannot be applied", $"Choose {Setting.Column}");
        }

        List<DatedSeries> asWater = [.. chosen.Select((series, i) => IsDepth(i) ? ToWater(series, classes[i]!) : series)];
        return (asWater, wells is null ? null : groundwater.Wells);
    }

    /// <summary>An outline chooses wells by their places, so a table of those needs no label for it.</summary>
    private void ChooseBasin(List<Side> sides, string? ofMany)
    {
        bool HoldsWells(Side side, string text) =>
            job.SpecificYield is not null && side == sides[ScoredPair.B] && BasinChoice.IsOutline(text);
        bool Fits(Side side, string text) => BasinNames(text).Any(side.TryLabel) || NamesAll(text, side) || HoldsWells(side, text);
        if (ofMany is null)
        {
            Apply(basin, sides, Fits, _ => "basin");
        }
        else
        {
            sides.ForEach(side => side.TryLabel(ofMany));
        }
    }

    private (DatedSeries Series, int Wells) Groundwater(WellTable wells, List<Side> sides, string? ofMany)
    {
        var outline = basins.ForWells(ofMany is null ? [.. sides[ScoredPair.A].Table.SettledLabels] : [ofMany]);
        var given = Units.Of(unit.For(ScoredPair.B).LastOrDefault());
        Unit UnitOfWells(ValueColumn column) =>
            WellTable.UnitOf(column) is var own && own.IsKnown() && !unit.Names(ScoredPair.B) ? own : given ?? own;
        return WellChoice.Groundwater(wells.Read(UnitOfWells), outline, job.SpecificYield!.Value, sides[ScoredPair.B].Table.Source, run);
    }

    /// <summary>Several reservoirs are added up.</summary>
    private static DatedSeries SeriesOf(Side side, Unit inUnit)
    {
        var parts = Reservoirs.In(side.Table, inUnit).ConvertAll(rows => rows.Series(side.Column!, inUnit));
        if (parts is [var only])
        {
            return only;
        }

        return DatedSeries.Sum($"{side.Table.Name} {side.Column!.Name} of {parts.Count} reservoirs", parts) ?? throw new BadInputException(
            side.Table.Source, "the reservoirs have no date in common", $"Give them the same dates, or choose {Setting.OtherLabel}");
    }

    /// <summary>A table that has the column but not the label has none of the rows that are asked for.</summary>
    private static bool Filters(Side side, string text)
    {
        string[] pair = text.Split('=', 2);
        bool fits = side.TryLabel(pair[0], pair[^1]);
        return fits || !side.KeysCalled(pair[0]).Any() ? fits : throw new BadInputException(
            null,
            $"Nothing is called '{text}': {side.Offers(pair[0])}",
            $"Choose {Setting.OtherLabel} among those, or put A= or B= before the value");
    }

    /// <summary>A value for all must fit one input at least, and a value for one must fit that.</summary>
    /// <param name="keyOf">The name of the key that a value is a label of; null for the name of a column.</param>
    private void Apply(Pick pick, List<Side> sides, Func<Side, string, bool> fits, Func<string, string?> keyOf)
    {
        foreach (var (named, text) in pick.Values)
        {
            var meant = sides.Where((_, i) => named is null ? pick.For(i).Contains(text) : named == i).ToList();
            var missed = meant.FindAll(side => !fits(side, text));
            if (missed.Count == meant.Count)
            {
                throw NothingCalled(pick, text, meant.Count > 0 ? string.Join("; ", meant.Select(side => side.Offers(keyOf(text)))) : null);
            }

            foreach (var side in missed.Where(side => keyOf(text) is { } key && side.KeysCalled(key).Any()))
            {
                run.Warn($"The choice of {pick.Setting}, {text}, does not apply to one input: {side.Offers(keyOf(text))}.");
            }
        }
    }

    /// <param name="offers">Null if the value is for no input.</param>
    private static BadInputException NothingCalled(Pick pick, string text, string? offers) => offers is null
        ? new(null, $"'{text}' applies to none of the inputs", $"Leave out this choice of {pick.Setting}")
        : new(null, $"Nothing is called '{text}': {offers}", $"Choose {pick.Setting} among those");

    /// <summary>An input with a choice of columns follows those that have none, and then those that have an obvious one.</summary>
    private static void ChooseColumns(List<Side> sides, List<SnowClass?> classes)
    {
        foreach (var side in sides)
        {
            side.Column ??= side.Table.Candidates is [var only] ? only : null;
        }

        // A snow class asks for a depth, which the reference is likeliest to have.
        var depths =
            from place in Enumerable.Range(0, sides.Count)
            from one in sides[place].Column is { } chosen ? [chosen] : sides[place].Table.Candidates
            where classes[place] is not null && one.Unit.Measure == Measure.SnowDepth
            orderby sides[place].Column is null, place != ScoredPair.B
            select (Side: sides[place], Column: one);
        var depth = depths.FirstOrDefault();
        depth.Side?.Column = depth.Column;

        Measure Wanted(ValueColumn other) => ReferenceEquals(other, depth.Column) ? Measure.SnowWater : other.Unit.Measure;
        foreach (var side in sides)
        {
            var others = sides.Except([side])
                .OrderBy(other => other.Column is null)
                .Select(other => other.Column ?? other.Table.Likeliest([]));
            List<Measure> wanted = [.. others.OfType<ValueColumn>().Select(Wanted)];
            side.Column ??= side.Table.Likeliest(wanted) ?? throw new BadInputException(
                side.Table.Source,
                $"any of the columns {Quoting.Listed([.. side.Table.Candidates.Select(one => one.Name)])} could be the values",
                $"Choose {Setting.Column}");
        }
    }

    private DatedSeries ToWater(DatedSeries depths, SnowClass snowClass)
    {
        var water = snowClass.ToWater(depths);
        int lost = depths.Spans.Count - water.Spans.Count;
        if (lost > 0)
        {
            run.Warn(
                $"{lost} snow depths are negative or lie from July to September, where Sturm et al. (2010) give no density. "
                    + "They are left out.");
        }

        return water;
    }

    private static IEnumerable<string> BasinNames(string text)
    {
        // A table's own label needs no outline, and may be ambiguous as a built-in name.
        yield return text;
        string own = OutlineFiles.IsOutline(text) && OutlineFiles.ReadBasins(text) is [var only] ? only.Name : text;
        yield return own;
        yield return text[(text.LastIndexOf(':') + 1)..];
    }

    /// <summary>An outline with many features leaves the choice among them to the other input.</summary>
    private static bool NamesAll(string text, Side side) =>
        (Path.Exists(text) || BasinKind.Called(text) is not null) && side.Table.Identities.Any(key => side.Table.Labels(key).Count > 1);

    /// <summary>A unit for all is for those that have no known one. Where all have, it must not be dropped in silence.</summary>
    private Unit UnitOf(int side, List<Side> sides)
    {
        var own = sides[side].Column!.Unit;
        return Units.Of(unit.For(side).LastOrDefault()) is not { } given ? own
            : !own.IsKnown() || unit.Names(side) ? UnitNames.With(own, given)
            : sides.Exists(other => !other.Column!.Unit.IsKnown()) || sides[^1].Column!.Unit.FactorTo(given) == 1 ? own
            : throw new BadInputException(
                null, "Every series states a unit already", $"To correct one, give {Setting.Unit} as in B={given.Symbol}");
    }
}
