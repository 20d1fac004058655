using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>A land model's monthly maps from 2005 on, the same in every cell.</summary>
internal sealed record ModelFile
{
    public const string Box = "20,24,0,4";

    public Grid Grid { get; init; } = new(2, 20, 0, 2, 2);

    public Range Months { get; init; } = 0..36;

    public OrderedDictionary<string, object> Attributes { get; init; } = [];

    /// <param name="variables">Each with its unit, and its value for the number of a month.</param>
    public string Write(string path, params IEnumerable<(string Name, string Unit, Func<int, double> Value)> variables)
    {
        var axes = new CfAxes(KnownWater.Months(Months.End.Value)[Months], Grid);
        var maps = variables.Select(item => new NetCdfVariable(
            item.Name, NetCdfType.Double, axes.Maps, (k, map) => map.Fill(item.Value(Months.Start.Value + k))).Meaning("", item.Unit));
        OutputFile.Write(path, stream => ClassicWriter.Write(stream, new(Attributes, [.. axes.Variables, .. maps])));
        return path;
    }
}
