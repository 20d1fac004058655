using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Formats.NetCdf;

/// <summary>The numeric types and text, by their codes in a classic file. Those from 7 on are only in CDF-5 and NetCDF-4.</summary>
internal enum NetCdfType
{
    Byte = 1,
    Char = 2,
    Short = 3,
    Int = 4,
    Float = 5,
    Double = 6,
    UByte = 7,
    UShort = 8,
    UInt = 9,
    Long = 10,
    ULong = 11,
}

/// <param name="IsRecord">Whether this is the one dimension that may grow, along which the variables are interleaved.</param>
internal sealed record NetCdfDimension(string Name, int Length, bool IsRecord = false);

/// <summary>
/// An array of numbers that is read or written one slab at a time, so that it need never be in memory whole.
/// A slab is one index of the first dimension; a variable of one fixed dimension or none is a single slab.
/// </summary>
/// <param name="Slab">Fills its second argument with the slab of the given number, as stored.</param>
internal sealed record NetCdfVariable(string Name, NetCdfType Type, NetCdfDimension[] Dimensions, Action<int, Span<double>> Slab)
{
    /// <summary>Each value is a string, a double, a float, an int, or an array of doubles.</summary>
    public OrderedDictionary<string, object> Attributes { get; init; } = [];

    public bool IsRecord => Dimensions is [{ IsRecord: true }, ..];

    public int SlabCount => IsRecord || Dimensions.Length > 1 ? Dimensions[0].Length : 1;

    public int SlabLength => SlabDimensions.Aggregate(1, (length, next) => checked(length * next.Length));

    private IEnumerable<NetCdfDimension> SlabDimensions => Dimensions.Skip(IsRecord || Dimensions.Length > 1 ? 1 : 0);

    public static NetCdfVariable Of(string name, NetCdfType type, NetCdfDimension[] dimensions, IEnumerable<double> values)
    {
        double[] all = [.. values];
        return new(name, type, dimensions, (slab, target) => all.AsSpan(slab * target.Length, target.Length).CopyTo(target));
    }

    /// <summary>Adds CF's long_name and units.</summary>
    public NetCdfVariable Meaning(string longName, string? units = null) =>
        units is null ? With(("long_name", longName)) : With(("long_name", longName), ("units", units));

    public NetCdfVariable With(params (string Name, object Value)[] attributes) =>
        this with { Attributes = new(Attributes.Concat(attributes.Select(item => KeyValuePair.Create(item.Name, item.Value)))) };

    /// <summary>The same variable, unless its shape alone, which costs a file nothing, asks for more than may be allocated.</summary>
    public NetCdfVariable WithinLimits(InputFile file)
    {
        const string Remedy = "Cut out the part that you need; if the file is small, it is damaged";
        double longest = Dimensions.Max(dimension => (int?)dimension.Length) ?? 1;
        double slab = SlabDimensions.Aggregate(1.0, (length, next) => length * next.Length);
        Limits.Require(file.Name, longest, Limits.AxisLength, $"steps along an axis of {Quoting.Quoted(Name)}", Remedy);
        Limits.Require(file.Name, slab, Limits.Values, $"numbers in one map of {Quoting.Quoted(Name)}", Remedy);
        return this;
    }

    public double[] ReadAll()
    {
        double[] values = LargeArrays.Uninitialised<double>(checked(SlabCount * SlabLength));
        for (int slab = 0, length = SlabLength; slab < SlabCount; slab++)
        {
            Slab(slab, values.AsSpan(slab * length, length));
        }

        return values;
    }
}

/// <summary>The contents of a NetCDF file, whether it is being read or is about to be written.</summary>
internal sealed record NetCdfDataset(OrderedDictionary<string, object> Attributes, IReadOnlyList<NetCdfVariable> Variables)
{
    /// <summary>Whether a writer may ask for several records at once, from different threads.</summary>
    public bool RecordsAreIndependent { get; init; }

    public NetCdfVariable? Find(string name) => Variables.FirstOrDefault(variable => variable.Name == name);
}
