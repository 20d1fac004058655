using System.Net;

namespace MassFlux.Reports.Drawing;

internal static class Markup
{
    /// <summary>Makes any text safe as the content of an element or a quoted attribute, in HTML and in XML.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\ufffe' ? ' ' : letter)));
}
