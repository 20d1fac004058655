using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that mean the same in every command that has them.</summary>
internal static class SharedFlags
{
    public const int HighestDegree = 180;
    public const string VariableHelp = "Read this variable from NetCDF grids. Several are added up [default: the total water storage]";

    public static Argument<string[]> Inputs(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<string> Output(string description, string helpName = "FILE", bool required = true)
    {
        var flag = Flags.Text("--output", helpName, description);
        flag.Aliases.Add("-o");
        flag.Required = required;
        return flag;
    }

    public static Option<TileScheme?> Tiles(string? description = null) => Flags.Parsed<TileScheme?>(
        "--tiles",
        "SCHEME",
        description ?? "Choose the tiles: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default: equal-area:2]",
        TileScheme.Parse);

    /// <summary>A faulty box is a usage error; an outline is read only later.</summary>
    public static Option<string> Region(string otherwise = "the globe") => Flags.Parsed(
        "--region",
        "REGION",
        $"Keep to this region: a box WEST,EAST,SOUTH,NORTH in degrees, a built-in basin or an outline file [default: {otherwise}]",
        text => BasinInput.FaultOfBox(text) is { } problem ? throw new FormatException($"{problem}.") : text);

    public static Option<Epoch?> Period(string otherwise = "all") =>
        Flags.Period(
            "--period", $"Use only this year, month or day, or a range such as 2003/2020 with both ends included [default: {otherwise}]");

    public static Option<string> Regions() =>
        Flags.File("--regions", "Add these outlines as regions. The prior does not correlate water across a region's border");

    public static Option<string> Unit(string description) => Flags.Parsed("--unit", "UNIT", description, ParseUnit);

    public static string ParseUnit(string text) =>
        Units.IsKnown(text) ? text : throw new FormatException($"'{text}' is not one of {Units.Symbols}.");

    public static Option<string> Love() => Flags.File("--love", "Use this table of load Love numbers");

    public static Option<int?> MaxDegree(string description, int highest = HighestDegree) =>
        Flags.Whole("--max-degree", "N", description, 2, highest);

    public static Option<int?> Harmonics(string description) =>
        Flags.Whole("--harmonics", "N", description, 2, BasisOptions.HighestDegree);

    public static Option<int?> Interval(string description) => Flags.Whole("--interval", "DAYS", description, 1, 366, unit: "d");

    public static Option<int?> Seed(string description) => Flags.Whole("--seed", "N", $"{description} [default: 1]", 0, int.MaxValue);

    public static Option<double?> GridStep(string? description = null) => Flags.Number(
        "--grid",
        "DEGREES",
        description ?? "Set the step of the output grid [default: 1, or the step of latlon tiles]",
        GridSteps.IsValid,
        "step that divides 180 and is a multiple of 0.125, such as 0.25, 0.5, 1 or 2");

    /// <summary>It may be repeated, or list its names with commas.</summary>
    public static Option<string[]> Variables() => new("--variable")
    {
        Description = VariableHelp,
        HelpName = "NAME",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.SelectMany(token => token.Value.Split(','))],
    };
}
