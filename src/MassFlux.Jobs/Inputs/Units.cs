using MassFlux.Analysis;
using MassFlux.Formats.Gauges;

namespace MassFlux.Jobs;

/// <summary>The units that a job can be told for a table that states none.</summary>
public static class Units
{
    /// <summary>The list of them, in words.</summary>
    public static string Symbols => UnitNames.Symbols;

    /// <summary>Whether a symbol is one of them.</summary>
    public static bool IsKnown(string symbol) => UnitNames.OfSymbol(symbol) is not null;

    internal static Unit? Of(string? symbol) => symbol is null ? null : UnitNames.OfSymbol(symbol)
        ?? throw new BadInputException(null, $"'{symbol}' is not a known unit", $"Give one of {Symbols} as {Setting.Unit}");
}
