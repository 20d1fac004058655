using System.CommandLine;
using System.CommandLine.Parsing;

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

    /// <summary>What a flag's text stands for, or null if the flag is absent.</summary>
    public static T? Read<T>(this ParseResult parsed, Option<string> flag, Func<string, T?> read)
        where T : class => parsed.GetValue(flag) is { } text ? read(text) : null;

    /// <summary>An output's extension sets its format, so that of another known format is refused. Any other gives the usual one.</summary>
    public static Option<string> Only(this Option<string> output, params string[] extensions)
    {
        output.Validators.Add(result =>
        {
            string extension = Path.GetExtension(result.Tokens is [var token] ? token.Value : "").ToLowerInvariant();
            if (KnownExtensions.Contains(extension) && !extensions.Contains(extension))
            {
                result.AddError($"{output.Name}: this command does not write {extension}. Let the name end in {extensions[0]}.");
            }
        });
        return output;
    }

    public static void Exclude(this Command command, Option flag, params Option[] others) => command.Validators.Add(result =>
    {
        if (result.Has(flag) && Array.Find(others, result.Has) is { } other)
        {
            result.AddError($"{flag.Name} and {other.Name} do not go together.");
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
