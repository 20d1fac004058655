using System.Text.RegularExpressions;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Formats.Grids;

/// <summary>What the CF conventions say a variable's attributes mean. Their names are taken in any case.</summary>
internal static partial class CfVariables
{
    /// <summary>Beyond this lie only the default fill values of floating-point types.</summary>
    private const double Huge = 1e30;

    public static string? Text(this OrderedDictionary<string, object> attributes, string name) =>
        (attributes.Value(name) as string)?.Trim();

    public static string Units(this NetCdfVariable variable) => variable.Attributes.Text("units") ?? "";

    /// <summary>The metres of water that one unit stands for; null for any other unit.</summary>
    public static double? MetresOfWater(this NetCdfVariable variable) => Ornaments().Replace(variable.Units().ToLowerInvariant(), "") switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" => 1,
        "cm" or "centimeter" or "centimeters" or "centimetre" or "centimetres" => 1e-2,
        "mm" or "millimeter" or "millimeters" or "millimetre" or "millimetres" or "kgm-2" or "kg/m2" or "kg/m²" => 1e-3,
        _ => null,
    };

    /// <summary>
    /// Turns stored numbers into values, with NaN where they are missing. The valid range is not applied: products exceed their own.
    /// </summary>
    public static double[] Unpack(this NetCdfVariable variable, double[] stored)
    {
        double[] Numbers(string name) => variable.Attributes.Value(name) switch { double one => [one], double[] all => all, _ => [] };
        bool unsigned = variable.Attributes.Text("_Unsigned") == "true" && variable.Type is NetCdfType.Byte or NetCdfType.Short;
        double[] fill = Numbers("_FillValue") is { Length: > 0 } stated ? stated
            : unsigned ? []
            : DefaultFill(variable.Type);
        double[] missing =
            [.. fill.Concat(Numbers("missing_value")).Select(mark => variable.Type == NetCdfType.Float ? (float)mark : mark)];
        double scale = Numbers("scale_factor").FirstOrDefault(1);
        double offset = Numbers("add_offset").FirstOrDefault(0);
        double wrap = unsigned ? 1 << (8 * BigEndian.SizeOf(variable.Type)) : 0;
        double[] values = [.. stored];
        Array.ForEach(missing, mark => values.AsSpan().Replace(mark, double.NaN));
        foreach (ref double value in values.AsSpan())
        {
            value = Math.Abs(value) < Huge ? (unsigned && value < 0 ? value + wrap : value) * scale + offset : double.NaN;
        }

        return values;
    }

    public static double[] Values(this NetCdfVariable variable) => variable.Unpack(variable.ReadAll());

    /// <summary>Two numbers for each step of an axis; null if the file has no such variable.</summary>
    public static double[]? BoundsOf(this NetCdfDataset dataset, NetCdfVariable axis) =>
        dataset.Find(axis.Attributes.Text("bounds") ?? $"{axis.Name}_bounds") is { } bounds
        && (long)bounds.SlabCount * bounds.SlabLength == 2L * axis.SlabCount * axis.SlabLength
            ? bounds.Values()
            : null;

    /// <summary>What the library leaves where nothing was written. Bytes have none, and that of floating point is huge.</summary>
    private static double[] DefaultFill(NetCdfType type) => type switch
    {
        NetCdfType.Short => [-short.MaxValue],
        NetCdfType.UShort => [ushort.MaxValue],
        NetCdfType.Int => [-int.MaxValue],
        NetCdfType.UInt => [uint.MaxValue],
        NetCdfType.Long => [-long.MaxValue + 1],
        NetCdfType.ULong => [ulong.MaxValue - 1],
        _ => [],
    };

    private static object? Value(this OrderedDictionary<string, object> attributes, string name) =>
        attributes.FirstOrDefault(attribute => attribute.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    [GeneratedRegex(@"\b(of|liquid|water|equivalent|height|thickness|ewh|lwe|h2o)\b|\bw\.?e\b|[\s*^.{}]")]
    private static partial Regex Ornaments();
}
