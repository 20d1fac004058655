using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.NetCdf;

/// <summary>Reads classic NetCDF in its three versions. The numbers are fetched when asked for, until it is disposed.</summary>
internal sealed class ClassicReader : INetCdfReader
{
    private readonly InputFile file;
    private readonly Stream stream;
    private int version;

    public ClassicReader(InputFile file)
    {
        this.file = file;
        stream = file.OpenSeekable();
        try
        {
            Dataset = file.Guard(ReadHeader);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public NetCdfDataset Dataset { get; }

    public void Dispose() => stream.Dispose();

    private NetCdfDataset ReadHeader()
    {
        version = Bytes(4)[3];

        int records = Size(stream.Length);
        var dimensions = List(BigEndian.DimensionsTag, () => (Name: Text(), Length: Size(int.MaxValue)))
            .ConvertAll(item => new NetCdfDimension(item.Name, item.Length == 0 ? records : item.Length, IsRecord: item.Length == 0));
        var attributes = Attributes();
        var variables = List(BigEndian.VariablesTag, () =>
        {
            string name = Text();
            NetCdfDimension[] shape = [.. Enumerable.Range(0, Size(32)).Select(_ => dimensions[Size(dimensions.Count - 1)])];
            var own = Attributes();
            var type = (NetCdfType)Integer();
            Count();
            long start = version == 1 ? Integer() : Long();
            var variable = new NetCdfVariable(name, type, shape, (_, _) => { }) { Attributes = own }.WithinLimits(file);
            return start >= 0
                ? (Variable: variable, Start: start, SlabBytes: variable.SlabLength * BigEndian.SizeOf(type))
                : throw new InvalidDataException();
        });

        // A lone record variable is not padded.
        var interleaved = variables.FindAll(item => item.Variable.IsRecord);
        long recordBytes = interleaved is [var lone] ? lone.SlabBytes : interleaved.Sum(item => BigEndian.Padded(item.SlabBytes));
        return new(attributes, variables.ConvertAll(item =>
        {
            long stride = item.Variable.IsRecord ? recordBytes : item.SlabBytes;
            double end = item.Start + (item.Variable.SlabCount - 1.0) * stride + item.SlabBytes;
            if (item.Variable.SlabCount != 0 && end > stream.Length)
            {
                throw new EndOfStreamException();
            }

            return item.Variable with { Slab = (slab, values) => ReadSlab(item.Start + slab * stride, item.Variable.Type, values) };
        }));
    }

    private void ReadSlab(long start, NetCdfType type, Span<double> values)
    {
        int length = values.Length * BigEndian.SizeOf(type);
        byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
        lock (stream)
        {
            stream.Position = start;
            file.Guard(() => stream.ReadAtLeast(bytes.AsSpan(0, length), length));
        }

        BigEndian.Decode(bytes.AsSpan(0, length), type, values);
        ArrayPool<byte>.Shared.Return(bytes);
    }

    private OrderedDictionary<string, object> Attributes()
    {
        var attributes = new OrderedDictionary<string, object>();
        foreach (var (name, value) in List(BigEndian.AttributesTag, () => (Text(), Value((NetCdfType)Integer()))))
        {
            attributes[name] = value;
        }

        return attributes;
    }

    private object Value(NetCdfType type)
    {
        if (type == NetCdfType.Char)
        {
            return Text().TrimEnd('\0');
        }

        var values = new double[Size(Math.Min(stream.Length, 1 << 26) / BigEndian.SizeOf(type))];
        BigEndian.Decode(PaddedBytes(values.Length * BigEndian.SizeOf(type)), type, values);
        return values is [var only] ? only : values;
    }

    private List<T> List<T>(int tag, Func<T> read)
    {
        int found = Integer();
        int count = Size(stream.Length / 8);
        if (count > 0 && found != tag)
        {
            throw new InvalidDataException();
        }

        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(read());
        }

        return items;
    }

    private string Text() => Encoding.UTF8.GetString(PaddedBytes(Size(Math.Min(stream.Length, 1 << 26))));

    /// <summary>A count or an index, checked before anything is allocated for it.</summary>
    private int Size(long limit) =>
        Count() is >= 0 and <= int.MaxValue and var size && size <= limit ? (int)size : throw new InvalidDataException();

    private long Count() => version == 5 ? Long() : Integer();

    private long Long() => BinaryPrimitives.ReadInt64BigEndian(Bytes(8));

    private int Integer() => BinaryPrimitives.ReadInt32BigEndian(Bytes(4));

    private Span<byte> PaddedBytes(int count) => Bytes((int)BigEndian.Padded(count)).AsSpan(0, count);

    private byte[] Bytes(int count)
    {
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
