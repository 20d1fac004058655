using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using MassFlux.Formats.Files;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace MassFlux.Formats.NetCdf;

/// <summary>
/// Reads the numeric variables in the root group of a NetCDF-4 file, which is HDF5 underneath. The numbers are fetched when asked for,
/// until it is disposed.
/// </summary>
internal sealed class NetCdf4Reader : INetCdfReader
{
    /// <summary>How NetCDF marks the HDF5 dataset of a dimension that has no coordinates.</summary>
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    private static readonly string[] Plumbing = ["CLASS", "NAME", "_Netcdf4Dimid", "_Netcdf4Coordinates", "_NCProperties", "_nc3_strict"];

    private readonly InputFile file;
    private readonly Stream stream;
    private readonly NativeFile root;
    private readonly Dictionary<NativeObjectReference1, string> scaleNames = [];

    public NetCdf4Reader(InputFile file)
    {
        this.file = file;
        stream = file.OpenSeekable();
        try
        {
            file.Guard(RequireWhole);
            root = Guard(() => H5File.Open(stream, leaveOpen: true));
            Dataset = Guard(() => new NetCdfDataset(
                Attributes(root), WithAllRecords([.. root.Children().OfType<IH5Dataset>().Where(IsNumericVariable).Select(Variable)])));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Reads an attribute or a part of a dataset as an array of its own type.</summary>
    private interface IArraySource
    {
        T[] Read<T>();
    }

    public NetCdfDataset Dataset { get; }

    public void Dispose()
    {
        root.Dispose();
        stream.Dispose();
    }

    private static bool IsNumeric(IH5DataType type) => type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;

    private static bool IsNumericVariable(IH5Dataset data) => IsNumeric(data.Type)
        && !(data.AttributeExists("NAME") && Value(data.Attribute("NAME")) is string name
            && name.StartsWith(BareDimension, StringComparison.Ordinal));

    private static OrderedDictionary<string, object> Attributes(IH5Object owner) => new(
        from attribute in owner.Attributes()
        where !Plumbing.Contains(attribute.Name) && attribute.Name != "DIMENSION_LIST"
        let value = Value(attribute)
        where value is not null
        select KeyValuePair.Create(attribute.Name, value));

    /// <summary>Null for the types that CF gives no meaning to.</summary>
    private static object? Value(IH5Attribute attribute)
    {
        if (attribute.Space.Type == H5DataspaceType.Null)
        {
            return "";
        }

        var type = attribute.Type;
        if (IsNumeric(type))
        {
            double[] numbers = Numbers(type, new AttributeSource(attribute));
            return numbers is [var only] ? only : numbers;
        }

        bool isText = type.Class is H5DataTypeClass.String
            || (type.Class is H5DataTypeClass.VariableLength && type.VariableLength.BaseType.Size == 1);
        return isText ? string.Join('\n', attribute.Read<string[]>()).TrimEnd('\0') : null;
    }

    private static double[] Numbers(IH5DataType type, IArraySource source)
    {
        double[] As<T>()
            where T : INumberBase<T>
        {
            var stored = source.Read<T>();
            var numbers = new double[stored.Length];
            TensorPrimitives.ConvertTruncating<T, double>(stored, numbers);
            return numbers;
        }

        return type.Class == H5DataTypeClass.FloatingPoint
            ? type.Size == sizeof(float) ? As<float>() : As<double>()
            : (type.Size, type.FixedPoint.IsSigned) switch
            {
                (1, true) => As<sbyte>(),
                (1, false) => As<byte>(),
                (2, true) => As<short>(),
                (2, false) => As<ushort>(),
                (4, true) => As<int>(),
                (4, false) => As<uint>(),
                (_, true) => As<long>(),
                (_, false) => As<ulong>(),
            };
    }

    private static NetCdfType TypeOf(IH5DataType type) => type.Class == H5DataTypeClass.FloatingPoint
        ? type.Size == sizeof(float) ? NetCdfType.Float : NetCdfType.Double
        : (type.Size, type.FixedPoint.IsSigned) switch
        {
            (1, var signed) => signed ? NetCdfType.Byte : NetCdfType.UByte,
            (2, var signed) => signed ? NetCdfType.Short : NetCdfType.UShort,
            (4, var signed) => signed ? NetCdfType.Int : NetCdfType.UInt,
            (_, var signed) => signed ? NetCdfType.Long : NetCdfType.ULong,
        };

    /// <summary>HDF5 grows each variable only as far as it was written. In NetCDF all have the length of the longest.</summary>
    private static List<NetCdfVariable> WithAllRecords(List<NetCdfVariable> variables)
    {
        var lengths = variables.SelectMany(variable => variable.Dimensions).ToLookup(axis => axis.Name, axis => axis.Length);
        return variables.ConvertAll(variable =>
            variable.Dimensions is [var first, .. var rest] && lengths[first.Name].Max() is var all && all > first.Length
            ? variable with
            {
                Dimensions = [first with { Length = all }, .. rest],
                Slab = (slab, values) =>
                {
                    values.Fill(double.NaN);
                    if (rest.Length == 0 || slab < first.Length)
                    {
                        variable.Slab(slab, values[..variable.SlabLength]);
                    }
                },
            }
            : variable);
    }

    /// <summary>Room for all the chunks that one slab touches. With less, each is unpacked again for every row that it has.</summary>
    private static ulong CacheBytes(IH5Dataset data)
    {
        if (data.Layout.Class != H5DataLayoutClass.Chunked)
        {
            return 0;
        }

        ulong bytes = (ulong)data.Type.Size;
        foreach (var (axis, (chunk, length)) in data.Layout.Chunks.Zip(data.Space.Dimensions).Index())
        {
            ulong chunksTouched = axis == 0 ? 1 : (length + chunk - 1) / chunk;
            bytes *= chunk * chunksTouched;
        }

        return bytes;
    }

    /// <summary>PureHDF reads past the end of a cut-off file without a word. The superblock says where the end should be.</summary>
    private bool RequireWhole()
    {
        Span<byte> superblock = stackalloc byte[56];
        stream.ReadExactly(superblock);
        stream.Position = 0;
        var (addressBytes, firstAddress) =
            superblock[8] switch { 0 => (superblock[13], 24), 1 => (superblock[13], 28), _ => (superblock[9], 12) };
        return addressBytes != sizeof(long) || BinaryPrimitives.ReadInt64LittleEndian(superblock[(firstAddress + 16)..]) <= stream.Length
            ? true
            : throw new EndOfStreamException();
    }

    /// <summary>Following a reference searches the whole group, and most variables have the same few.</summary>
    private string NameOfScale(NativeObjectReference1 scale)
    {
        if (!scaleNames.TryGetValue(scale, out string? name))
        {
            name = root.Get(scale).Name;
            scaleNames[scale] = name;
        }

        return name;
    }

    private NetCdfVariable Variable(IH5Dataset data)
    {
        ulong[] shape = data.Space.Dimensions;
        var scales = data.AttributeExists("DIMENSION_LIST") ? data.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>() : null;
        string NameOf(int axis) => scales?[axis] is [var scale, ..] ? NameOfScale(scale) : axis == 0 ? data.Name : $"{data.Name}_{axis}";
        NetCdfDimension[] dimensions = [.. shape.Select((length, axis) => new NetCdfDimension(NameOf(axis), int.CreateSaturating(length)))];
        var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(ushort.MaxValue, CacheBytes(data)));
        return new NetCdfVariable(data.Name, TypeOf(data.Type), dimensions, (slab, values) =>
        {
            var part = shape.Length < 2
                ? null
                : new HyperslabSelection(shape.Length, [(ulong)slab, .. new ulong[shape.Length - 1]], [1, .. shape[1..]]);
            lock (stream)
            {
                var source = new DatasetSource((NativeDataset)data, access, part);
                (values.IsEmpty ? [] : Guard(() => Numbers(data.Type, source))).CopyTo(values);
            }
        })
        {
            Attributes = Attributes(data),
        }.WithinLimits(file);
    }

    /// <summary>PureHDF has no exception of its own: whatever it throws means that it could not make sense of the file.</summary>
    private T Guard<T>(Func<T> access)
    {
        try
        {
            return file.Guard(access);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(
                file.Name,
                $"the file is damaged, too large, or of a kind that cannot be read ({error.GetBaseException().Message.TrimEnd('.')})",
                "Download it again, or convert it with nccopy -k nc6",
                error);
        }
    }

    private sealed record AttributeSource(IH5Attribute Attribute) : IArraySource
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }

    private sealed record DatasetSource(NativeDataset Data, H5DatasetAccess Access, Selection? Part) : IArraySource
    {
        public T[] Read<T>() => Data.Read<T[]>(Access, fileSelection: Part);
    }
}
