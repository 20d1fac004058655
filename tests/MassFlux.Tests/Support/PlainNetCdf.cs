using System.Buffers.Binary;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace MassFlux.Tests.Support;

/// <summary>A classic NetCDF file with 64-bit offsets, read as Unidata's specification says and without the product's reader.</summary>
internal sealed class PlainNetCdf
{
    private static readonly int[] BytesOfType = [0, 1, 1, 2, 4, 4, 8];

    private readonly byte[] bytes;
    private readonly Dimension[] dimensions;
    private readonly string[] attributes;
    private readonly Variable[] variables;
    private int position;

    public PlainNetCdf(string path)
    {
        bytes = File.ReadAllBytes(path);
        Assert.Equal("CDF\u0002", Encoding.ASCII.GetString(Take(4)));
        Take(4); // the number of records
        dimensions = ReadList(() => new Dimension(ReadName(), ReadNumber()));
        attributes = ReadList(ReadAttribute);
        variables = ReadList(ReadVariable);
    }

    /// <summary>Spelt as by ncdump: variable(dimensions), variable:attribute and :attribute.</summary>
    public IEnumerable<string> Names =>
    [
        .. dimensions.Select(dimension => $"dimension {dimension.Name}"),
        .. attributes.Select(name => $":{name}"),
        .. variables.Select(variable => $"{variable.Name}({string.Join(", ", variable.Shape.Select(dimension => dimension.Name))})"),
        .. variables.SelectMany(variable => variable.Attributes.Select(name => $"{variable.Name}:{name}")),
    ];

    /// <summary>A variable of doubles with two fixed dimensions.</summary>
    public Matrix<double> Table(string name)
    {
        var variable = variables.Single(candidate => candidate.Name == name);
        int columns = variable.Shape[1].Length;
        return Matrix<double>.Build.Dense(variable.Shape[0].Length, columns, (i, j) =>
            BinaryPrimitives.ReadDoubleBigEndian(bytes.AsSpan(variable.Offset + 8 * (i * columns + j))));
    }

    /// <summary>A variable of short or long integers with one fixed dimension.</summary>
    public int[] Integers(string name)
    {
        var variable = variables.Single(candidate => candidate.Name == name);
        return [.. Enumerable.Range(0, variable.Shape[0].Length).Select(i => BytesOfType[variable.Type] == 2
            ? BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(variable.Offset + 2 * i))
            : BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(variable.Offset + 4 * i)))];
    }

    private string ReadAttribute()
    {
        string name = ReadName();
        int type = ReadNumber();
        Take(ReadNumber() * BytesOfType[type]);
        return name;
    }

    private Variable ReadVariable()
    {
        string name = ReadName();
        var shape = ReadCounted(() => dimensions[ReadNumber()]);
        string[] own = ReadList(ReadAttribute);
        int type = ReadNumber();
        Take(8); // the size, and the upper half of the offset
        return new(name, shape, own, type, Offset: ReadNumber());
    }

    private T[] ReadList<T>(Func<T> readItem)
    {
        Take(4); // the tag
        return ReadCounted(readItem);
    }

    private T[] ReadCounted<T>(Func<T> readItem) => [.. Enumerable.Range(0, ReadNumber()).Select(_ => readItem())];

    private string ReadName() => Encoding.UTF8.GetString(Take(ReadNumber()));

    private int ReadNumber() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    /// <summary>Every item is padded to a multiple of four bytes.</summary>
    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = bytes.AsSpan(position, count);
        position += (count + 3) / 4 * 4;
        return taken;
    }

    private sealed record Dimension(string Name, int Length);

    private sealed record Variable(string Name, Dimension[] Shape, string[] Attributes, int Type, int Offset);
}
