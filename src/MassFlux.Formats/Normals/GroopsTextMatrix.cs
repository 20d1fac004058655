using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Normals;

/// <summary>
/// A matrix in the text of GROOPS: a title, a line such as UpperSymmetricMatrix( 5 x 5 ), and the rows, or their triangle.
/// </summary>
internal static partial class GroopsTextMatrix
{
    public static bool IsOne(byte[] head) => Title().IsMatch(TextDecoder.Decode(head));

    public static MatrixLayout Layout(InputFile file)
    {
        using var lines = new LineReader(file);
        return ReadLayout(lines);
    }

    /// <summary>Fills what the file has of a target with a row for each of the file's columns.</summary>
    public static void ReadTransposed(InputFile file, Matrix target)
    {
        using var lines = new LineReader(file);
        var (kind, isUpper, rows, columns) = ReadLayout(lines);
        for (int row = 0; row < rows; row++)
        {
            int first = kind != MatrixShape.General && isUpper ? row : 0;
            int count = (kind == MatrixShape.General || isUpper ? columns : row + 1) - first;
            if (!NextData(lines) || lines.Count != count)
            {
                throw lines.Error($"row {row + 1} has {lines.Count} of its {count} numbers, so the file may be cut off", "Copy it again");
            }

            lines.RequireLastNumberWhole();
            for (int i = 0; i < count; i++)
            {
                target[first + i, row] = lines.Number(i, "an element of the matrix");
            }
        }
    }

    private static bool NextData(LineReader lines)
    {
        while (lines.Next() && lines[0][0] == '#')
        {
        }

        return lines.Count > 0;
    }

    private static MatrixLayout ReadLayout(LineReader lines)
    {
        if (!NextData(lines) || !NextData(lines) || Size().Match(lines.Text) is not { Success: true, Groups: var parts })
        {
            throw lines.Error("the line after the title is not like Matrix( 5 x 1 )", "Give the file as GROOPS wrote it");
        }

        int Side(string name) => int.Parse(parts[name].Value, CultureInfo.InvariantCulture);
        var kind = parts["kind"].Success ? Enum.Parse<MatrixShape>(parts["kind"].Value, ignoreCase: true) : MatrixShape.General;
        return Math.Max(Side("rows"), Side("columns")) <= GroopsMatrix.LongestSide
            && (kind == MatrixShape.General || Side("rows") == Side("columns"))
            ? new(kind, parts["upper"].Success, Side("rows"), Side("columns"))
            : throw lines.Error("no matrix of normal equations has this size", "Give the file as GROOPS wrote it");
    }

    [GeneratedRegex(@"^\s*groops\s+matrix\b", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(
        @"^\s*(((?<upper>Upper)|Lower)(?<kind>Symmetric|Triangular))?Matrix\(\s*(?<rows>[0-9]{1,9})\s*x\s*(?<columns>[0-9]{1,9})\s*\)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
