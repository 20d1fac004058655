using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags of compare that say how its inputs are read, and which series is taken out of each.</summary>
internal sealed class PickFlags
{
    private readonly SideFlag basin = new("--basin", "BASIN", $"{PlaceFlags.BasinHelp}. In a table, the name chooses that basin's rows");
    private readonly SideFlag station = new("--station", "NAME", "Choose this station in a table that has several");
    private readonly SideFlag run = new("--run", "NAME", "Choose this run of an assimilation: open_loop or assimilated");
    private readonly SideFlag where = new("--where", "COLUMN=LABEL", "Choose the rows that have this label in this column", text =>
        _ = text.Contains('=') ? text : throw new FormatException($"'{text}' is not COLUMN=LABEL."));

    private readonly SideFlag column = new(
        "--column", "NAME", "Take the values from this column [default: the column that measures the same quantity as the other series]");

    private readonly SideFlag unit =
        new("--unit", "UNIT", "State the unit of a series whose file gives none, such as mm or km3", text => SharedFlags.ParseUnit(text));
    private readonly SideFlag snow = new(
        "--snow-class",
        "CLASS",
        $"Convert snow depth to water with the density of this class (Sturm et al. 2010): {string.Join(", ", SeriesPicks.SnowClasses)}",
        text => Flags.Named(text, SeriesPicks.SnowClasses, name => name));

    private readonly SideFlag dates = new("--date-order", "ORDER", SpellingFlags.DatesHelp, text => Flags.Named<DateOrder>(text));
    private readonly SideFlag decimals = new("--decimal", "MARK", SpellingFlags.DecimalsHelp, text => Flags.Named<DecimalMark>(text));

    private readonly SideFlag gad = new("--gad", "FILES", PlaceFlags.GadHelp);
    private readonly SideFlag variables = new("--variable", "NAME", SharedFlags.VariableHelp);

    public Option<Station[]> Points { get; } = PlaceFlags.Points();

    public IEnumerable<Option> Options => [basin, Points, station, run, where, column, unit, snow, gad, variables, dates, decimals];

    /// <summary>Whether any flag has a value for one side.</summary>
    public bool Name(CommandResult command, int side) => Options.OfType<SideFlag>()
        .Any(flag => command.GetResult(flag)?.Tokens.Any(token => SideFlag.Split(token.Value).Side == side) == true);

    /// <param name="side">Null for those that are for all.</param>
    public SeriesPicks Read(ParseResult parsed, int? side) => new()
    {
        Basins = basin.For(parsed, side),
        Stations = station.For(parsed, side),
        Runs = run.For(parsed, side),
        Where = where.For(parsed, side),
        Columns = column.For(parsed, side),
        Unit = unit.For(parsed, side).LastOrDefault(),
        SnowClass = snow.For(parsed, side).LastOrDefault(),
        Gad = gad.For(parsed, side),
        Variables = [.. variables.For(parsed, side).SelectMany(names => names.Split(','))],
        Spelling = new(
            dates.For(parsed, side) is [.., var order] ? Flags.Named<DateOrder>(order) : null,
            decimals.For(parsed, side) is [.., var mark] ? Flags.Named<DecimalMark>(mark) : null),
    };
}
