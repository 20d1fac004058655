using System.Globalization;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace MassFlux.Tests.Support;

/// <summary>Files of GROOPS and SINEX, written from the formats' descriptions and sharing nothing with the product's writers.</summary>
internal static class NormalSamples
{
    public static (int N, int M, bool IsSine)[] ByDegree(int maxDegree) =>
        [.. Enumerable.Range(2, maxDegree - 1)
            .SelectMany(n => Enumerable.Range(1, 2 * n + 1).Select(i => (n, i / 2, i > 1 && i % 2 == 1)))];

    /// <param name="triangle">0 for the upper triangle of a symmetric matrix, 1 for the lower, or null for a general one.</param>
    public static void Matrix(string path, Matrix<double> matrix, int? triangle = null)
    {
        using var writer = new BinaryWriter(File.Create(path));
        writer.Write("B\u0006\0\0\0\0\0\0\0matrix\u0008\0\0\0\0\0\0\020200123       "u8);
        Array.ForEach<long>([triangle is null ? 0 : 1, triangle ?? matrix.RowCount, matrix.ColumnCount], writer.Write);
        for (int j = 0; j < matrix.ColumnCount; j++)
        {
            for (int i = triangle == 1 ? j : 0; i < (triangle == 0 ? j + 1 : matrix.RowCount); i++)
            {
                writer.Write(matrix[i, j]);
            }
        }
    }

    /// <param name="split">Where the matrix is cut into two blocks each way; zero for one block.</param>
    public static void Groops(
        string set,
        Matrix<double> normals,
        Matrix<double> rightHandSide,
        IEnumerable<string>? names = null,
        int split = 0,
        int triangle = 0)
    {
        int size = normals.RowCount, rest = size - split;
        Directory.CreateDirectory(Path.GetDirectoryName(set)!);
        Matrix($"{set}.rightHandSide.dat", rightHandSide);
        File.WriteAllText(
            $"{set}.info.xml",
            $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <groops type="normalEquation" version="20200123"><observationCount>500</observationCount>
            <parameterCount>{size}</parameterCount><rightHandSideCount>1</rightHandSideCount><lPl>1.0e3</lPl>
            {(split > 0 ? $"<blockCount>2</blockCount><blockSize>{split}</blockSize>" : "<blockCount>1</blockCount>")}
            <blockSize>{rest}</blockSize></groops>
            """);
        if (names is not null)
        {
            File.WriteAllLines(
                $"{set}.parameterNames.txt", ["groops parameterName version=20200123", "# a comment", $" {size} # count", .. names]);
        }

        Matrix(split > 0 ? $"{set}.01-01.dat" : $"{set}.dat", normals.SubMatrix(split, rest, split, rest), triangle);
        if (split > 0)
        {
            Matrix($"{set}.00-00.dat", normals.SubMatrix(0, split, 0, split), triangle);
            Matrix($"{set}.00-01.dat", normals.SubMatrix(0, split, split, rest));
        }
    }

    public static string Name((int N, int M, bool IsSine) term) => $":sphericalHarmonics.{(term.IsSine ? 's' : 'c')}_{term.N}_{term.M}::";

    /// <summary>One day of April 2008. A block of one column is a vector, and any other a matrix whose title names its triangle.</summary>
    public static string Sinex(int day, (int N, int M, bool IsSine)[] terms, params (string Title, Matrix<double> Values)[] blocks)
    {
        var invariant = CultureInfo.InvariantCulture;
        var text = new StringBuilder(
            $"%=SNX 2.02 XYZ 18:300:38958 XYZ 08:{92 + day:000}:00000 08:{92 + day:000}:86399 C {terms.Length:00000} 2\n");
        foreach (var (title, values) in blocks)
        {
            text.Append(invariant, $"+SOLUTION/{title}\n* a comment\n");
            foreach (var (i, (n, m, isSine)) in terms.Index())
            {
                var row = Enumerable.Range(0, terms.Length).Where(j => title.Contains(" U", StringComparison.Ordinal) ? j >= i : j <= i);
                text.AppendJoin("", values.ColumnCount == 1
                    ? [string.Create(
                        invariant,
                        $" {i + 1,5} {(isSine ? "SN" : "CN")}     {n,4} -- {m,4} 08:107:00000 ---- 2 {values[i, 0]:e16} 1e-12\n")]
                    : row.Chunk(3).Select(part =>
                        $" {i + 1} {part[0] + 1} {string.Join(' ', part.Select(j => values[i, j].ToString("e16", invariant)))}\n"));
            }

            text.Append(invariant, $"-SOLUTION/{title}\n");
        }

        return text.Append("%ENDSNX\n").ToString();
    }
}
