namespace MassFlux.Formats.Text;

/// <summary>Where a table lies in its file, and what its columns are called.</summary>
/// <param name="HeaderLine">0 if the names are not in the file.</param>
/// <param name="FirstRow">No line before this one is a row.</param>
internal sealed record TableLayout(char Separator, string[] Names, int HeaderLine, int FirstRow)
{
    /// <summary>The columns of the dates, where the table was found by them.</summary>
    public TimeColumns? Time { get; init; }

    /// <summary>What is left of a name when only its letters and digits count, in either case: "Flow (m³/s)" is flowm3s.</summary>
    public static string Key(string name) =>
        string.Concat(name.Replace("%", "percent").Replace('²', '2').Replace('³', '3').Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first column that has one of the names, which are tried in turn; or <see cref="TableReader.Absent"/>.</summary>
    public int FindAny(params IEnumerable<string> names) => names.Select(Key)
        .Select(key => Array.FindIndex(Names, name => Key(name) == key))
        .FirstOrDefault(column => column >= 0, TableReader.Absent);
}
