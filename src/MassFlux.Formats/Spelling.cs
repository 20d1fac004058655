namespace MassFlux.Formats;

/// <summary>The order of day, month and year in a date such as 03/04/05.</summary>
public enum DateOrder
{
    /// <summary>The day is first.</summary>
    Dmy,

    /// <summary>The month is first.</summary>
    Mdy,

    /// <summary>The year is first.</summary>
    Ymd,
}

/// <summary>What parts the whole of a number from its fraction.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

/// <summary>What settles a table's ambiguous dates and numbers.</summary>
/// <param name="Dates">Null where the table must tell.</param>
/// <param name="Decimals">Likewise.</param>
public readonly record struct Spelling(DateOrder? Dates = null, DecimalMark? Decimals = null);
