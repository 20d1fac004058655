using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace MassFlux.Tests.Support;

/// <summary>The words and numbers of a text file, read without the product's readers.</summary>
internal static class PlainText
{
    public static string Read(string path)
    {
        using var file = File.OpenRead(path);
        using var stream = Path.GetExtension(path) switch
        {
            ".gz" => new GZipStream(file, CompressionMode.Decompress),
            ".zip" => new ZipArchive(file).Entries.Single().Open(),
            _ => file,
        };
        using var reader = new StreamReader(stream, Encoding.Latin1);
        return reader.ReadToEnd();
    }

    /// <summary>The words of each line that has any.</summary>
    public static IEnumerable<string[]> Rows(string path) => Read(path).Split('\n')
        .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        .Where(words => words.Length > 0);

    public static IEnumerable<string[]> Cells(string path, char separator) =>
        Read(path).Split('\n').Select(line => line.TrimEnd('\r').Split(separator));

    /// <summary>A column of a table that the product wrote.</summary>
    public static double[] Column(string path, int index) =>
        [.. File.ReadLines(path).Skip(1).Select(line => Number(line.Split(',')[index]))];

    /// <summary>NaN for what is no number. The exponent may be Fortran's D.</summary>
    public static double Number(string word) =>
        double.TryParse(word.Replace('D', 'E'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
