using System.Net;
using System.Text.RegularExpressions;

namespace MassFlux.Archive;

/// <summary>A file or folder that an index lists.</summary>
/// <param name="Name">Safe as the name of a file on any system.</param>
/// <param name="Stamp">The date and size beside its link, as they stand there; empty if the index has none.</param>
internal sealed record IndexEntry(string Name, Uri Address, string Stamp);

/// <summary>The HTML index of a folder, as Apache, nginx and their like write it.</summary>
internal static partial class IndexPage
{
    /// <summary>Only what lies directly in the folder. Links to its parent, to other hosts and for sorting are passed over.</summary>
    public static List<IndexEntry> Read(string html, Uri folder) =>
        [.. Link().Matches(html).Select(link => EntryOf(link, folder)).OfType<IndexEntry>()
            .OrderByDescending(entry => entry.Stamp.Length > 0)
            .DistinctBy(entry => entry.Name)];

    /// <summary>Whether the page is opened and never closed, as one is that was cut off.</summary>
    public static bool IsUnclosed(string html) =>
        html.Contains("<html", StringComparison.OrdinalIgnoreCase) && !html.Contains("</html", StringComparison.OrdinalIgnoreCase);

    private static IndexEntry? EntryOf(Match link, Uri folder)
    {
        string inside = folder.GetLeftPart(UriPartial.Path).TrimEnd('/') + '/';
        if (!Uri.TryCreate(new Uri(inside), WebUtility.HtmlDecode(link.Groups["target"].Value), out var address)
            || !address.AbsoluteUri.StartsWith(inside, StringComparison.Ordinal))
        {
            return null;
        }

        string name = Uri.UnescapeDataString(address.AbsoluteUri[inside.Length..].TrimEnd('/'));
        string stamp = Blanks().Replace(link.Groups["beside"].Value, " ").Trim();
        return SafeName().IsMatch(name) ? new(name, address, stamp.Any(char.IsAsciiDigit) ? stamp : "") : null;
    }

    [GeneratedRegex(
        """<a\s[^<>]*?href\s*=\s*["']?(?<target>[^"'\s>]+)[^<>]*>(?>.{0,999}?</a>)(?<beside>((?!<a\s|</tr|</pre|</li|<hr).){0,999})""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Link();

    [GeneratedRegex(@"(<[^<>]*>|&nbsp;|\s)+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_.+-]{0,199}\z")]
    private static partial Regex SafeName();
}
