using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation;

/// <summary>
/// What is solved for: the heights of tiles, or Stokes coefficients. With neither set, tracks are solved on the default tiles, and
/// fields and normal equations on harmonics.
/// </summary>
public sealed record Parameterisation
{
    /// <summary>The cells, which are then split at coasts and at the borders of regions.</summary>
    public TileScheme? Tiles { get; init; }

    /// <summary>The highest degree of the Stokes coefficients, from 2 to 120. It goes before <see cref="Tiles"/>.</summary>
    public int? Harmonics { get; init; }

    /// <summary>Only for tracks. By default the globe, or the box that the tracks keep to.</summary>
    public Basin? Region { get; init; }

    /// <summary>Regions to draw over the built-in ones.</summary>
    public IReadOnlyList<Basin> OwnRegions { get; init; } = [];

    /// <summary>How the Earth yields under the water.</summary>
    public LoveNumbers Love { get; init; } = LoveNumbers.HanWahr;

    /// <summary>Metres. If given, the open ocean beyond it has no tiles.</summary>
    internal double? CoastMargin { get; init; }

    internal bool AsksForTiles => Harmonics is null && (Tiles is not null || Region is not null || CoastMargin is not null);

    internal TileScheme Scheme => Tiles ?? TileScheme.Default;

    internal Lazy<Regions> Regions => new(() => Surface.Atlas.Regions.BuiltIn.With(OwnRegions));

    internal HarmonicBasis OnHarmonics(int maxDegree, int minDegree = 2) => new(maxDegree, Love, Regions, minDegree);

    /// <param name="region">Null for the globe.</param>
    /// <param name="wholeCells">Whether the cells stay as the papers have them, not split at coasts.</param>
    internal TileBasis OnTiles(Footprint? region, bool wholeCells = false) =>
        new(Domain.Of(Scheme, region, CoastMargin, wholeCells ? null : Regions.Value), Love);

    internal Basis ToBasis() => Harmonics is { } degree ? OnHarmonics(degree) : OnTiles(Region?.Footprint);
}
