using System.Text;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Figures;
using static MassFlux.Reports.Drawing.Markup;

namespace MassFlux.Reports.Pages;

/// <summary>One HTML file that loads nothing from outside, built from the top down. Every text that it is given stays text.</summary>
/// <param name="styles">Built-in style sheets to add to the common one.</param>
internal sealed class Page(string title, params string[] styles)
{
    /// <summary>The browser itself then refuses any load from outside.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; font-src data:";

    private readonly StringBuilder body = new();

    public Page Heading(string text) => Html($"<h2>{Escape(text)}</h2>");

    public Page Paragraph(string text) => Html($"<p>{Escape(text)}</p>");

    public Page Note(string text) => Html($"<p class=\"note\">{Escape(text)}</p>");

    public Page Warning(string text) => Html($"<p class=\"warning\">{Escape(text)}</p>");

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

    public Page List(IEnumerable<string> items) => Html($"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>");

    /// <summary>Built-in scripts, as one module that runs when the page has been read.</summary>
    public Page Scripts(params string[] names) =>
        Html($"<script type=\"module\">\n{string.Join('\n', names.Select(Resources.Text))}</script>");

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
}
