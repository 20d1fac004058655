using System.Runtime.InteropServices;
using System.Text;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Normals;

/// <summary>By their numbers in a binary file.</summary>
internal enum MatrixShape
{
    General,
    Symmetric,
    Triangular,
}

internal readonly record struct MatrixLayout(MatrixShape Kind, bool IsUpper, int Rows, int Columns);

/// <summary>A matrix of GROOPS. The binary layout is little-endian, by columns, and only one triangle if it has no more.</summary>
internal static class GroopsMatrix
{
    /// <summary>Four epochs of degree 120, which is the widest model.</summary>
    public const long LongestSide = 60_000;

    private const string Type = "matrix", Version = "20200123";

    /// <summary>Binary or text.</summary>
    public static bool IsMarked(byte[] head) => IsBinary(head) || GroopsTextMatrix.IsOne(head);

    public static bool IsOne(InputFile file) => FormatDetection.ByMark(file) == FileFormat.GroopsMatrix;

    public static (int Rows, int Columns) Shape(InputFile file) => Layout(file) is var layout ? (layout.Rows, layout.Columns) : default;

    public static bool IsTriangular(InputFile file) => Layout(file).Kind == MatrixShape.Triangular;

    public static Matrix Read(InputFile file)
    {
        var (rows, columns) = Shape(file);
        MemoryBudget.Require(8.0 * rows * columns, $"The matrix in {file.Name}", "Check that the file is whole");
        var transposed = (long)rows * columns <= Array.MaxLength
            ? new Matrix(columns, rows)
            : throw new BadInputException(file.Name, $"a matrix of {rows}×{columns} is too large", "Use a lower degree");
        ReadTransposed(file, transposed);
        return transposed.Transposed;
    }

    /// <summary>Fills a target that has a row for each of the file's columns. A symmetric matrix gets both its triangles.</summary>
    public static void ReadTransposed(InputFile file, Matrix target)
    {
        var (kind, isUpper, rows, columns) = Layout(file);
        if ((columns, rows) != (target.Rows, target.Columns))
        {
            throw new BadInputException(
                file.Name,
                $"the matrix is {rows}×{columns}, where {target.Columns}×{target.Rows} is needed",
                "Give files that belong together");
        }

        if (kind == MatrixShape.Triangular)
        {
            target.Clear();
        }

        if (GroopsTextMatrix.IsOne(file.Head(64)))
        {
            GroopsTextMatrix.ReadTransposed(file, target);
        }
        else
        {
            ReadBinary(file, target);
        }

        if (kind == MatrixShape.Symmetric)
        {
            new SymmetricMatrix(isUpper ? target : target.Transposed).Mirrored();
        }
    }

    public static void Write(Stream stream, Matrix general)
    {
        WriteHeader(stream, MatrixShape.General, general.Rows, general.Columns);
        for (int column = 0; column < general.Columns; column++)
        {
            stream.Write(MemoryMarshal.AsBytes(general.CopyColumn(column).AsSpan()));
        }
    }

    /// <summary>The upper triangle by columns, which is the lower by rows.</summary>
    public static void Write(Stream stream, SymmetricMatrix matrix)
    {
        WriteHeader(stream, MatrixShape.Symmetric, 0, matrix.Order);
        for (int row = 0; row < matrix.Order; row++)
        {
            stream.Write(MemoryMarshal.AsBytes(matrix.Row(row)));
        }
    }

    private static bool IsBinary(ReadOnlySpan<byte> head) => head.StartsWith("B\u0006\0\0\0\0\0\0\0matrix"u8);

    private static MatrixLayout Layout(InputFile file) =>
        GroopsTextMatrix.IsOne(file.Head(64)) ? GroopsTextMatrix.Layout(file) : file.Read(stream => ReadHeader(file, stream));

    private static void ReadBinary(InputFile file, Matrix target) => file.Read(stream =>
    {
        var (kind, isUpper, _, columns) = ReadHeader(file, stream);
        using var buffered = new BufferedStream(stream, 1 << 16);
        for (int column = 0; column < columns; column++)
        {
            var values = kind == MatrixShape.General ? target.Row(column)
                : isUpper ? target.Row(column)[..(column + 1)]
                : target.Row(column)[column..];
            buffered.ReadExactly(MemoryMarshal.AsBytes(values));
            if (!double.IsFinite(System.Numerics.Tensors.TensorPrimitives.Sum<double>(values)))
            {
                throw new BadInputException(file.Name, $"column {column + 1} has a number that is not finite", "Make the file again");
            }
        }

        return target;
    });

    /// <summary>Not the count that would align the numbers, but the one that the format has.</summary>
    private static int Padding(string type, string version) => (1 + type.Length + version.Length) % 8;

    private static void WriteHeader(Stream stream, MatrixShape kind, long first, long second)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write((byte)'B');
        foreach (string text in new[] { Type, Version })
        {
            writer.Write((long)text.Length);
            writer.Write(text.AsSpan());
        }

        writer.Write(new string(' ', Padding(Type, Version)).AsSpan());
        Array.ForEach([(long)kind, first, second], writer.Write);
    }

    private static MatrixLayout ReadHeader(InputFile file, Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.ASCII, leaveOpen: true);
        long Number(long most) => reader.ReadInt64() is >= 0 and var number && number <= most ? number : throw new InvalidDataException();
        if (!IsBinary(reader.ReadBytes(9 + Type.Length)))
        {
            throw new BadInputException(
                file.Name, "this is not a GROOPS matrix, in binary or in text", "Convert it to .dat with GROOPS's FileConvert");
        }

        reader.ReadBytes(Padding(Type, Encoding.ASCII.GetString(reader.ReadBytes((int)Number(32)))));
        var kind = (MatrixShape)Number((long)MatrixShape.Triangular);
        int first = (int)Number(kind == MatrixShape.General ? LongestSide : 1);
        int columns = (int)Number(LongestSide);
        int rows = kind == MatrixShape.General ? first : columns;
        double bytes = 8.0 * columns * (kind == MatrixShape.General ? rows : (columns + 1) / 2.0);
        return !stream.CanSeek || stream.Length - stream.Position >= bytes
            ? new(kind, first == 0, rows, columns)
            : throw new BadInputException(
                file.Name,
                FormattableString.Invariant(
                    $"the {rows}×{columns} matrix is cut off after {(stream.Length - stream.Position) / bytes:0%} of its numbers"),
                "Copy the file again");
    }
}
