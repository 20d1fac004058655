using System.Text;
using System.Text.RegularExpressions;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Figures;
using static MassFlux.Reports.Drawing.Markup;

namespace MassFlux.Reports.Pages;

/// <summary>One HTML file that loads nothing from outside, built from the top down. Every text that it is given stays text.</summary>
/// <param name="styles">Built-in style sheets to add to the common one.</param>
internal sealed partial class Page(string title, params string[] styles)
{
    /// <summary>The browser itself then refuses any load from outside.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; font-src data:";

    private readonly StringBuilder body = new();

    public Page Heading(string text) => Html($"<h2>{Escape(text)}</h2>");

    public Page Paragraph(string text) => Html($"<p>{Escape(text)}</p>");

    public Page Note(string text) => Html($"<p class=\"note\">{Escape(text)}</p>");

    public Page Warnings(IEnumerable<string> texts) =>
        Html(string.Concat(texts.Select(text => $"<p class=\"warning\">{Escape(text)}</p>")));

    public Page Figure(Figure figure) => Html($"<figure>{figure.ToSvg()}</figure>");

    /// <param name="rows">The first cell of each names it.</param>
    public Page Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        // On a phone each row becomes a card, whose cells then need their own headings.
        string[] names = [.. headings.Select(Escape)];
        string Row(IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Zip(names, (cell, name) => $"<td data-name=\"{name}\">{Escape(cell)}</td>"))}</tr>\n";
        string head = $"<thead><tr>{string.Concat(names.Select(name => $"<th>{name}</th>"))}</tr></thead>\n";
        return Html($"<div class=\"table\" tabindex=\"0\"><table>\n{head}{string.Concat(rows.Select(Row))}</table></div>");
    }

    /// <param name="items">Each with a warning to stand beside it, which may be empty.</param>
    public Page List(IEnumerable<(string Text, string Caveat)> items)
    {
        static string Beside(string caveat) => caveat.Length > 0 ? $" <span class=\"caveat\">{Escape(caveat)}</span>" : "";
        return Html($"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item.Text)}{Beside(item.Caveat)}</li>"))}</ul>");
    }

    /// <summary>A built-in module after all that it imports. They become one module, since the page may load none.</summary>
    public Page Script(string name)
    {
        var seen = new HashSet<string>();
        string WithImports(string module) => !seen.Add(module) ? ""
            : Import().Replace(Resources.Text(module), line => WithImports(line.Groups[1].Value));
        return Html($"<script type=\"module\">\n{WithImports(name)}</script>");
    }

    /// <summary>Markup as it is; the caller has escaped whatever came from outside.</summary>
    public Page Html(string markup)
    {
        body.Append(markup).Append('\n');
        return this;
    }

    public void Write(Stream stream) => stream.Write(Encoding.UTF8.GetBytes($$"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{{Policy}}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{{Escape(title)}}</title>
        <link rel="icon" href="data:,">
        <style>
        {{string.Join('\n', styles.Prepend("page.css").Select(Resources.Text))}}
        @font-face { font-family: "Built-in Sans"; src: url(data:font/ttf;base64,{{Convert.ToBase64String(Typeface.Sans.File)}}); }
        </style>
        <script>
        // With no font installed, Chromium does not begin to load this one by itself.
        document.fonts.forEach((font) => font.load());
        </script>
        </head>
        <body>
        <h1>{{Escape(title)}}</h1>
        {{body}}</body>
        </html>

        """));

    [GeneratedRegex(@"^import \{[^}]*\} from ""\./([\w.-]+)"";", RegexOptions.Multiline)]
    private static partial Regex Import();
}
