namespace MassFlux.Formats.Text;

/// <summary>What settles a table's ambiguous dates and numbers; null where the table must tell.</summary>
internal readonly record struct Spelling(DateOrder? Dates = null, DecimalMark? Decimals = null);
