using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Observations;

namespace MassFlux.Jobs;

/// <summary>The models of the solid Earth that a job is given by name.</summary>
internal static class NamedModels
{
    /// <param name="text">None, the name of the built-in model, or a file.</param>
    public static GiaRates Gia(string text) => BuiltIn(text) ?? GravityFiles.ReadGiaRates(text);

    /// <summary>Null where the text names no file.</summary>
    public static string? GiaFile(string? text) => text is null || BuiltIn(text) is not null ? null : text;

    /// <summary>Null if no table is given.</summary>
    public static LoveNumbers? Love(string? path) => path is null ? null : GravityFiles.ReadLoveNumbers(path);

    private static GiaRates? BuiltIn(string text) => text.ToLowerInvariant().Replace('_', '-') switch
    {
        "none" => GiaRates.None,
        "ice-6g-d" when !File.Exists(text) => GiaRates.Ice6G,
        _ => null,
    };
}
