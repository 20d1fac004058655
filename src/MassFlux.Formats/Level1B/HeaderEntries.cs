using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Level1B;

/// <summary>A header of "key : value" lines, as Level-1B, AOD1B and GEORB files have. The nesting of YAML is ignored.</summary>
internal sealed class HeaderEntries
{
    private static readonly string[] LastLines = ["END OF HEADER", "End of YAML header", "end_of_header"];

    private readonly List<(string Key, string Value)> entries = [];

    /// <summary>Reads up to and including the header's last line.</summary>
    public HeaderEntries(InputFile file, LineReader lines)
    {
        while (lines.Next())
        {
            string text = lines.Text.Trim(' ', '\t', '#', '-', '"');
            if (LastLines.Any(end => StartsWith(text, end)))
            {
                return;
            }

            if (text.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                entries.Add((key, value));
            }
        }

        throw new BadInputException(file.Name, "the file ends inside its header", "Download it again");
    }

    public IEnumerable<string> Keys => entries.Select(entry => entry.Key);

    /// <summary>The value of the first key that starts with one of these; empty if there is none.</summary>
    public string this[params string[] starts] => entries.Find(entry => starts.Any(start => StartsWith(entry.Key, start))).Value ?? "";

    /// <summary>The number that such a value begins with.</summary>
    public double? Number(params string[] starts) =>
        NumberSpellings.TryParse(this[starts].Split(' ')[0].Trim('"', '\''), out double number) && double.IsFinite(number) ? number : null;

    private static bool StartsWith(string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
