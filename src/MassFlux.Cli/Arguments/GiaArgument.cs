using MassFlux.Formats;
using MassFlux.Observations;

namespace MassFlux.Cli.Arguments;

/// <summary>A model of GIA on the command line: none, the name of the built-in one, or a file.</summary>
internal static class GiaArgument
{
    public static GiaRates Read(string text) => text.ToLowerInvariant().Replace('_', '-') switch
    {
        "none" => GiaRates.None,
        "ice-6g-d" when !File.Exists(text) => GiaRates.Ice6G,
        _ => GravityFiles.ReadGiaRates(text),
    };
}
