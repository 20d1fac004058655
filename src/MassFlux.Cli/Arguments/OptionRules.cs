using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>Says which flags were given, and which may be given together. A breach is an error of usage.</summary>
internal static class OptionRules
{
    private static readonly string[] KnownExtensions =
    [
        ".csv", ".xlsx", ".xls", ".ods", ".json", ".geojson", ".shp", ".gpkg", ".kml", ".nc", ".nc4", ".h5", ".mat", ".parquet",
        ".tif", ".tiff", ".png", ".jpg", ".jpeg", ".svg", ".pdf", ".html", ".htm", ".zip", ".gz",
    ];

    public static bool Has(this CommandResult command, Option flag) => command.GetResult(flag) is { Implicit: false };

    public static bool Has(this ParseResult parsed, Option flag) => parsed.CommandResult.Has(flag);

    /// <summary>The basins that the values of a flag name.</summary>
    public static List<BasinInput> Basins(this ParseResult parsed, Option<string[]> flag) => [.. parsed.GetValue(flag) ?? []];

    /// <summary>Null if the flag is absent.</summary>
    public static BasinInput? Basin(this ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is { } text ? (BasinInput)text : null;

    public static List<BasinInput> Basins(this ParseResult parsed, Option<string> flag) => parsed.Basin(flag) is { } one ? [one] : [];

    /// <summary>
    /// An output's extension sets its format, so that of another known format is refused. Any other gives the default one.
    /// </summary>
    public static Option<string> Only(this Option<string> output, params string[] extensions)
    {
        output.Validators.Add(result =>
        {
            string extension = Path.GetExtension(result.Tokens is [var token] ? token.Value : "").ToLowerInvariant();
            if (KnownExtensions.Contains(extension) && !extensions.Contains(extension))
            {
                result.AddError($"{output.Name}: this command does not write {extension} files. End the name in {extensions[0]}.");
            }
        });
        return output;
    }

    public static void Exclude(this Command command, Option flag, params Option[] others) => command.Validators.Add(result =>
    {
        if (result.Has(flag) && Array.Find(others, result.Has) is { } other)
        {
            result.AddError($"{flag.Name} and {other.Name} cannot be used together. Leave one of them out.");
        }
    });

    public static void OnlyWith(this Command command, Option needed, params Option[] dependants) => command.Validators.Add(result =>
    {
        if (!result.Has(needed) && Array.Find(dependants, result.Has) is { } dependant)
        {
            result.AddError($"{dependant.Name} needs {needed.Name}.");
        }
    });
}
