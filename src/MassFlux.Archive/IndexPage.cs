using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace MassFlux.Archive;

/// <summary>A file or folder that an index lists.</summary>
/// <param name="Name">Safe as the name of a file on any system.</param>
/// <param name="Stamp">The date and size beside its link, as they stand there; empty if the index has none.</param>
internal sealed record IndexEntry(string Name, Uri Address, string Stamp);

/// <summary>The HTML index of a folder, as Apache, nginx and their like write it.</summary>
internal static partial class IndexPage
{
    /// <summary>Only what lies directly in the folder. Links to its parent, to other hosts and for sorting are passed over.</summary>
    public static List<IndexEntry> Read(string html, Uri folder)
    {
        using var page = new HtmlParser().ParseDocument(html);
        return [.. page.QuerySelectorAll("a[href]").Select(link => EntryOf(link, folder)).OfType<IndexEntry>()
            .OrderByDescending(entry => entry.Stamp.Length > 0)
            .DistinctBy(entry => entry.Name)];
    }

    /// <summary>Whether the page is opened and never closed, as one is that was cut off. A parser closes it in silence.</summary>
    public static bool IsUnclosed(string html) =>
        html.Contains("<html", StringComparison.OrdinalIgnoreCase) && !html.Contains("</html", StringComparison.OrdinalIgnoreCase);

    private static IndexEntry? EntryOf(IElement link, Uri folder)
    {
        string inside = folder.GetLeftPart(UriPartial.Path).TrimEnd('/') + '/';
        if (!Uri.TryCreate(new Uri(inside), link.GetAttribute("href"), out var address)
            || !address.AbsoluteUri.StartsWith(inside, StringComparison.Ordinal))
        {
            return null;
        }

        string name = Uri.UnescapeDataString(address.AbsoluteUri[inside.Length..].TrimEnd('/'));
        string stamp = string.Join(' ', TextBeside(link).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return SafeName().IsMatch(name) ? new(name, address, stamp.Any(char.IsAsciiDigit) ? stamp : "") : null;
    }

    /// <summary>The rest of a link's row in a table, or else of its line, up to the next link.</summary>
    private static string TextBeside(IElement link)
    {
        var cell = link.Closest("td");
        var texts = After(link).Concat(cell is null ? [] : After(cell))
            .SelectMany(node => node.GetDescendantsAndSelf())
            .TakeWhile(node => node is not (IHtmlAnchorElement or IHtmlHrElement))
            .OfType<IText>();
        string text = string.Join(' ', texts.Select(part => part.Data));
        return cell is null ? text.Split('\n')[0] : text;
    }

    private static IEnumerable<INode> After(INode node)
    {
        for (var next = node.NextSibling; next is not null; next = next.NextSibling)
        {
            yield return next;
        }
    }

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_.+-]{0,199}\z")]
    private static partial Regex SafeName();
}
