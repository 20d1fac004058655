using MassFlux.Surface;

namespace MassFlux.Formats.Outlines;

/// <summary>One shape of an outline file, with the attributes that could name it.</summary>
internal sealed record Feature(IReadOnlyList<Polygon> Polygons, IReadOnlyList<(string Key, string Value)> Attributes);
