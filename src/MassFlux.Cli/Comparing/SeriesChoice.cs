using System.CommandLine;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Cli.Comparing;

/// <summary>The flags of compare that read its inputs, and that take one series out of each.</summary>
internal sealed class SeriesChoice
{
    private readonly SideFlag basin = new("--basin", "BASIN", $"For maps: {PlaceFlags.BasinHelp}. For a table: a basin's name");
    private readonly SideFlag station = new("--station", "NAME", "The station, in a table of several");
    private readonly SideFlag run = new("--run", "NAME", "The run of an assimilation: open_loop or assimilated");
    private readonly SideFlag where = new("--where", "COLUMN=LABEL", "The rows with a label in any other column", text =>
        _ = text.Contains('=') ? text : throw new FormatException($"'{text}' is not COLUMN=LABEL."));

    private readonly SideFlag column = new(
        "--column", "NAME", "The column of values [default: the one that measures what the other series does]");
    private readonly SideFlag unit = new("--unit", "UNIT", "The unit, where a file does not state it", text =>
        _ = UnitNames.OfSymbol(text) ?? throw new FormatException($"'{text}' is none of {UnitNames.Symbols}."));

    private readonly SideFlag snow =
        new("--snow-class", "CLASS", $"Turn snow depth into water with Sturm's density: {SnowClasses}", text => SnowClassOf(text));

    private readonly SideFlag dates = new("--date-order", "ORDER", SpellingFlags.DatesHelp, text => Flags.Named<DateOrder>(text));
    private readonly SideFlag decimals = new("--decimal", "MARK", SpellingFlags.DecimalsHelp, text => Flags.Named<DecimalMark>(text));

    private readonly SideFlag gad = new("--gad", "FILES", PlaceFlags.GadHelp);
    private readonly SideFlag variables = new("--variable", "NAME", SharedFlags.VariableHelp);
    private readonly Option<Station[]> points = PlaceFlags.Points();

    public IEnumerable<Option> Options => [basin, points, station, run, where, column, unit, snow, gad, variables, dates, decimals];

    private static string SnowClasses => string.Join(", ", SnowClass.All.Select(one => one.Name));

    /// <summary>The files that the flags name.</summary>
    public IEnumerable<string> Files(ParseResult parsed) =>
        gad.Values(parsed).Select(value => value.Text).Concat(basin.Values(parsed).Select(value => OutlineOf(value.Text)).OfType<string>());

    public Spelling Spelling(ParseResult parsed, int side) => new(
        dates.For(parsed, side) is [.., var order] ? Flags.Named<DateOrder>(order) : null,
        decimals.For(parsed, side) is [.., var mark] ? Flags.Named<DecimalMark>(mark) : null);

    public SeriesTable ReadMaps(ParseResult parsed, int side, string path, Epoch? period, Action<string> warn)
    {
        var basins = OutlineFiles.ReadBasins(basin.For(parsed, side));
        var places = parsed.GetValue(points) ?? [];
        if (basins.Count + places.Length == 0)
        {
            throw new BadInputException(path, "these are maps, and a series is needed", "Say where with --basin or --point");
        }

        var maps = PlaceFlags.ReadMaps([path], [.. variables.For(parsed, side).SelectMany(names => names.Split(','))], warn);
        List<Basin> all = [.. basins, .. places.Distinct().Select(place => place.TileIn(maps.Tiling))];
        return SeriesTable.Of(path, PlaceFlags.Means(maps, all, period, gad.For(parsed, side), warn));
    }

    /// <summary>The rows of a table of surveys that the flags choose.</summary>
    public SeriesTable Surveys(ParseResult parsed, string path, Epoch? period)
    {
        Side side = new(GaugeFiles.Read(InputPaths.Single(path, Spelling(parsed, ComparisonSummary.B))));
        foreach (string[] pair in where.For(parsed, ComparisonSummary.B)
            .Select(text => text.Split('=', 2)).Where(pair => !side.TryLabel(pair[0], pair[1])))
        {
            throw new BadInputException(where.Name, $"nothing is called '{pair[1]}'", side.Offers(pair[0]));
        }

        return side.Table with { Rows = [.. side.Table.Rows.Where(row => period?.Contains(row.Stamp.Time) != false)] };
    }

    /// <summary>Refuses the flags for maps where no input is maps.</summary>
    public void RequireNoMapFlags(ParseResult parsed)
    {
        if (new Option[] { points, gad, variables }.FirstOrDefault(parsed.Has) is { } flag)
        {
            throw new BadInputException(flag.Name, "this is for maps, and all the inputs are tables", "Leave it out");
        }
    }

    public List<DatedSeries> Choose(ParseResult parsed, IReadOnlyList<SeriesTable> tables, Action<string> warn)
    {
        List<Side> sides = [.. tables.Select(table => new Side(table))];
        Apply(parsed, column, sides, (side, name) => side.TryColumn(name), _ => null, warn);
        Apply(parsed, basin, sides, (side, text) => BasinNames(text).Any(side.TryLabel) || NamesAll(text, side), _ => "basin", warn);
        Apply(parsed, station, sides, (side, name) => side.TryLabel(name), _ => "station", warn);
        Apply(parsed, run, sides, (side, name) => side.TryLabel(name), _ => "run", warn);
        static string KeyIn(string text) => text.Split('=')[0];
        Apply(parsed, where, sides, Filters, KeyIn, warn);
        sides.ForEach(side => side.Follow([.. sides.Except([side]).SelectMany(other => other.Names)]));

        var classes = sides.Select((_, i) => SnowClassOf(snow.For(parsed, i).LastOrDefault())).ToList();
        ChooseColumns(sides, classes);
        var chosen = sides.Select((side, i) => side.Table.Series(side.Column!, UnitOf(parsed, i, side.Column!))).ToList();
        foreach (var side in sides.Where(side => side.Column!.Warning is not null))
        {
            warn($"{side.Table.Source}: {side.Column!.Warning}");
        }

        // Where no column says that it is a depth, the reference is taken for one.
        bool anyDepth = chosen.Exists(one => one.Unit.Measure == Measure.SnowDepth);
        bool IsNamed(int i) => snow.Values(parsed).Any(value => value.Side == i);
        bool StandsIn(int i) => !anyDepth && i == ComparisonSummary.B && chosen[i].Unit.Measure is Measure.Length or Measure.Unknown;
        bool IsDepth(int i) => classes[i] is not null && (chosen[i].Unit.Measure == Measure.SnowDepth || IsNamed(i) || StandsIn(i));
        if (classes.Exists(one => one is not null) && !Enumerable.Range(0, chosen.Count).Any(IsDepth))
        {
            throw new BadInputException("--snow-class", "none of the series is a snow depth", "Choose the depth with --column");
        }

        return [.. chosen.Select((series, i) => IsDepth(i) ? ToWater(series, classes[i]!, warn) : series)];
    }

    /// <summary>A table that has the column but not the label has none of the rows that are asked for.</summary>
    private static bool Filters(Side side, string text)
    {
        string[] pair = text.Split('=', 2);
        bool fits = side.TryLabel(pair[0], pair[1]);
        return fits || !side.KeysCalled(pair[0]).Any() ? fits : throw new BadInputException(
            "--where", $"nothing is called '{text}': {side.Offers(pair[0])}", "Choose one of those, or put A= or B= before the value");
    }

    /// <summary>A value for all must fit one input at least, and a value for one must fit that.</summary>
    /// <param name="keyOf">The name of the key that a value is a label of; null for the name of a column.</param>
    private static void Apply(
        ParseResult parsed,
        SideFlag flag,
        List<Side> sides,
        Func<Side, string, bool> fits,
        Func<string, string?> keyOf,
        Action<string> warn)
    {
        foreach (var (named, text) in flag.Values(parsed))
        {
            var meant = sides.Where((_, i) => named is null ? flag.For(parsed, i).Contains(text) : named == i).ToList();
            var missed = meant.FindAll(side => !fits(side, text));
            if (missed.Count == meant.Count)
            {
                throw new BadInputException(
                    flag.Name,
                    $"nothing is called '{text}'",
                    meant.Count > 0
                        ? string.Join("; ", meant.Select(side => side.Offers(keyOf(text))))
                        : "Leave it out, since it is for no input");
            }

            foreach (var side in missed.Where(side => keyOf(text) is { } key && side.KeysCalled(key).Any()))
            {
                warn($"{flag.Name} {text} does not apply to one input: {side.Offers(keyOf(text))}.");
            }
        }
    }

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
            orderby sides[place].Column is null, place != ComparisonSummary.B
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
                "Choose with --column");
        }
    }

    private static DatedSeries ToWater(DatedSeries depths, SnowClass snowClass, Action<string> warn)
    {
        var water = snowClass.ToWater(depths);
        int lost = depths.Spans.Count - water.Spans.Count;
        if (lost > 0)
        {
            warn($"{lost} snow depths are negative or lie from July to September, where Sturm gives no density. They are left out.");
        }

        return water;
    }

    /// <summary>The outline file that a value of --basin refers to, if there is one. The value may be a mere label.</summary>
    private static string? OutlineOf(string text) => new[] { text, text[..Math.Max(0, text.LastIndexOf(':'))] }.FirstOrDefault(Path.Exists);

    private static IEnumerable<string> BasinNames(string text)
    {
        // A table's own label needs no outline, and may be ambiguous as a built-in name.
        yield return text;
        bool isOutline = OutlineOf(text) is not null || (BoxText.Problem(text) is null && OutlineFiles.IsBuiltIn(text));
        string own = isOutline && OutlineFiles.ReadBasins(text) is [var only] ? only.Name : text;
        yield return own;
        yield return text[(text.LastIndexOf(':') + 1)..];
    }

    /// <summary>An outline with many features leaves the choice among them to the other input.</summary>
    private static bool NamesAll(string text, Side side) =>
        (Path.Exists(text) || BasinKind.Called(text) is not null) && side.Table.Identities.Any(key => side.Table.Labels(key).Count > 1);

    private static SnowClass? SnowClassOf(string? name) => name is null ? null : Flags.Named(name, SnowClass.All, one => one.Name);

    /// <summary>A unit for all is for those that state none.</summary>
    private Unit UnitOf(ParseResult parsed, int side, ValueColumn values) =>
        unit.For(parsed, side).LastOrDefault() is { } symbol
            && (!values.Unit.IsStated || unit.Values(parsed).Any(value => value.Side == side))
            ? UnitNames.With(values.Unit, UnitNames.OfSymbol(symbol))
            : values.Unit;
}
