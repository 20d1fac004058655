using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.NetCdf;

/// <summary>
/// Writes classic NetCDF from front to back: with 64-bit offsets (CDF-2), which every NetCDF library reads, or as CDF-5 where a variable
/// or its record passes that format's 4 GiB.
/// </summary>
internal sealed class ClassicWriter
{
    private const long LargestNarrowExtent = uint.MaxValue - 3;

    private readonly Stream stream;
    private readonly bool isWide;
    private XxHash3? digest;

    private ClassicWriter(Stream stream, bool isWide)
    {
        this.stream = stream;
        this.isWide = isWide;
    }

    /// <remarks>A dataset that has a blank <see cref="Seal"/> gets it filled in.</remarks>
    public static void Write(Stream stream, NetCdfDataset dataset)
    {
        bool isWide = dataset.Variables.Any(variable => Extent(variable) > LargestNarrowExtent);
        var fixedSize = dataset.Variables.Where(item => !item.IsRecord).ToList();
        var records = dataset.Variables.Where(item => item.IsRecord).ToList();

        // The header's length does not depend on the offsets in it.
        using var trial = new MemoryStream();
        new ClassicWriter(trial, isWide).Header(dataset, _ => 0);
        var starts = new Dictionary<string, long>();
        long start = trial.Length;
        foreach (var variable in fixedSize.Concat(records))
        {
            starts[variable.Name] = start;
            start += BigEndian.Padded(Extent(variable));
        }

        int seal = stream.CanSeek ? Seal.PlaceIn(trial.GetBuffer()) : -1;
        var writer = new ClassicWriter(stream, isWide) { digest = seal < 0 ? null : new() };
        writer.Header(dataset, variable => starts[variable.Name]);
        var buffers = new SlabBuffers(fixedSize);
        foreach (var variable in fixedSize)
        {
            for (int slab = 0; slab < variable.SlabCount; slab++)
            {
                writer.Put(buffers.Encoded(variable, slab));
            }

            writer.Pad(Extent(variable));
        }

        writer.Records(records, dataset.RecordsAreIndependent);
        if (writer.digest is { } whole)
        {
            stream.Position = seal;
            stream.Write(Seal.Digits(whole));
            stream.Seek(0, SeekOrigin.End);
        }
    }

    /// <summary>The bytes of a whole variable, or of one record of it.</summary>
    private static long Extent(NetCdfVariable variable) =>
        (long)variable.SlabLength * BigEndian.SizeOf(variable.Type) * (variable.IsRecord ? 1 : variable.SlabCount);

    /// <summary>The first record is worked out alone, so that whatever it prepares for the others has all cores.</summary>
    private void Records(List<NetCdfVariable> variables, bool areIndependent)
    {
        const long BatchBytes = 32 << 20;
        int count = variables.Count > 0 ? variables[0].SlabCount : 0;
        int atOnce = areIndependent ? (int)Math.Clamp(BatchBytes / (3 * variables.Sum(Extent) + 1), 1, 4 * Workers.Available) : 1;
        var buffers = Enumerable.Range(0, atOnce).Select(_ => variables.ConvertAll(variable => new SlabBuffers([variable]))).ToList();
        for (int first = 0, size = 1; first < count; first += size, size = Math.Min(atOnce, count - first))
        {
            var batch = Workers.Map(size, i => variables.Zip(buffers[i], (variable, own) => own.Encoded(variable, first + i)).ToList());
            foreach (var encoded in batch.SelectMany(record => record))
            {
                Put(encoded);
                Pad(variables.Count > 1 ? encoded.Count : 0);
            }
        }
    }

    private void Header(NetCdfDataset dataset, Func<NetCdfVariable, long> start)
    {
        var dimensions = dataset.Variables.SelectMany(variable => variable.Dimensions).Distinct().ToList();
        Put(isWide ? "CDF\u0005"u8 : "CDF\u0002"u8);
        Count(dimensions.Find(dimension => dimension.IsRecord)?.Length ?? 0);
        List(BigEndian.DimensionsTag, dimensions, dimension =>
        {
            Text(dimension.Name);
            Count(dimension.IsRecord ? 0 : dimension.Length);
        });
        List(BigEndian.AttributesTag, dataset.Attributes, Attribute);
        List(BigEndian.VariablesTag, dataset.Variables, variable =>
        {
            Text(variable.Name);
            Count(variable.Dimensions.Length);
            Array.ForEach(variable.Dimensions, dimension => Count(dimensions.IndexOf(dimension)));
            List(BigEndian.AttributesTag, variable.Attributes, Attribute);
            Integer((int)variable.Type);
            Count(BigEndian.Padded(Extent(variable)));
            Long(start(variable));
        });
    }

    private void List<T>(int tag, IReadOnlyCollection<T> items, Action<T> write)
    {
        Integer(items.Count == 0 ? 0 : tag);
        Count(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private void Attribute(KeyValuePair<string, object> attribute)
    {
        Text(attribute.Key);
        if (attribute.Value is string text)
        {
            Integer((int)NetCdfType.Char);
            Text(text);
            return;
        }

        var (type, values) = attribute.Value switch
        {
            int whole => (NetCdfType.Int, [whole]),
            float single => (NetCdfType.Float, [single]),
            double number => (NetCdfType.Double, [number]),
            _ => (NetCdfType.Double, (double[])attribute.Value),
        };
        var bytes = new byte[values.Length * BigEndian.SizeOf(type)];
        BigEndian.Encode(values, type, bytes);
        Integer((int)type);
        Count(values.Length);
        Put(bytes);
    }

    private void Text(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Count(bytes.Length);
        Put(bytes);
        Pad(bytes.Length);
    }

    private void Count(long count)
    {
        if (isWide)
        {
            Long(count);
        }
        else
        {
            Integer((int)count);
        }
    }

    private void Long(long value)
    {
        Integer((int)(value >> 32));
        Integer((int)value);
    }

    private void Integer(int value)
    {
        Span<byte> bytes = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        Put(bytes);
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        digest?.Append(bytes);
        stream.Write(bytes);
    }

    private void Pad(long length) => Put(new byte[BigEndian.Padded(length) - length]);

    /// <summary>Room for the values and the bytes of one slab of any of some variables.</summary>
    private sealed class SlabBuffers(List<NetCdfVariable> variables)
    {
        private readonly double[] values = new double[variables.Select(variable => variable.SlabLength).DefaultIfEmpty().Max()];
        private readonly byte[] bytes = new byte[variables.Select(Size).DefaultIfEmpty().Max()];

        public ArraySegment<byte> Encoded(NetCdfVariable variable, int slab)
        {
            variable.Slab(slab, values.AsSpan(0, variable.SlabLength));
            BigEndian.Encode(values.AsSpan(0, variable.SlabLength), variable.Type, bytes.AsSpan(0, Size(variable)));
            return new(bytes, 0, Size(variable));
        }

        private static int Size(NetCdfVariable variable) => variable.SlabLength * BigEndian.SizeOf(variable.Type);
    }
}
