using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Validation;

/// <summary>
/// Water that is drawn from no prior: GLDAS on land, ice that is lost at outlets and along margins, pumped aquifers and lakes.
/// All sizes are in metres, and times in years from the middle of the series.
/// </summary>
internal sealed class RegionalTruth
{
    private readonly RandomStream random;
    private readonly IReadOnlyList<Epoch> epochs;
    private readonly double[] years;
    private readonly Footprint ice;

    /// <param name="iceBasins">The ice sheets, whose outlines are not those that the estimator knows.</param>
    public RegionalTruth(IReadOnlyList<Epoch> epochs, IEnumerable<Basin> iceBasins, IForwardModel land, ulong seed)
    {
        random = new(seed);
        this.epochs = epochs;
        years = SeasonalTerms.Design(epochs).CopyColumn(SeasonalTerms.Trend);
        var sheets = iceBasins.Select(basin => basin.Footprint).Aggregate((all, one) => all.Union(one)).Intersect(Regions.Land);
        var glaciers = IceAndLakes.IceIn(Regions.BuiltIn).Except(Regions.BuiltIn.FootprintOf("antarctica"));
        ice = sheets.Union(glaciers.Except(sheets.Grow(30e3)));
        Tiling = Tiling.Split(Cells(), Regions.BuiltIn.With([.. IceAndLakes.Lakes, new("ice", ice)]));

        var gldas = land.On(new TileBasis(Domain.Of(Tiling), LoveNumbers.HanWahr), epochs);
        Heights = Matrix.SideBySide([.. epochs.Select(gldas).Select(Matrix.Column)]).Transposed.Copy();
        AddIce();
        AddAquifers();
        AddLakes();
        KeepMass();
    }

    public Tiling Tiling { get; }

    /// <summary>A row for each epoch.</summary>
    public Matrix Heights { get; }

    /// <summary>Half a degree on ice, one on land and four at sea.</summary>
    private ZoneMap Cells()
    {
        const int Level = 200_000;
        static int Finer(int coarse, int fine, int level) => fine == ZoneMap.None ? coarse : level * Level + fine;
        return TileScheme.EqualArea(4).Cells()
            .Overlay(Regions.Land.Clip(Grid.Global(1).ToMap()), (sea, land) => Finer(sea, land, 1))
            .Overlay(ice.Clip(TileScheme.EqualArea(0.5).Cells()), (other, onIce) => Finer(other, onIce, 2));
    }

    private void AddIce()
    {
        int[] tiles = TilesOf(name => name == "ice");
        var atEdge = Tiling.AreasInside(Footprint.Globe.Except(ice).Grow(40e3));
        double EdgeShare(int tile) => atEdge[tile] / Tiling.Tiles[tile].Area;
        bool IsAntarctic(int tile) => Tiling.Tiles[tile].Centre.Direction.Z < -0.87;

        // Melt along the margins, with summers and warm years; snow in the interior.
        int[] melting = Array.FindAll(tiles, tile => !IsAntarctic(tile));
        double[] warmYears = Wander(0.6, memoryYears: 3);
        Func<int, double> Melt(Func<int, double> strength) => tile => -0.25 * EdgeShare(tile) * Math.Exp(strength(tile));
        Add(melting, Melt(Smooth(melting, 400e3, 0.5)), k => years[k] + warmYears[k] + 0.8 * double.SinPi(2 * years[k]));
        Add(tiles, tile => (IsAntarctic(tile) ? 0.004 : 0.02) * (1 - EdgeShare(tile)), k => years[k]);

        // Outlet glaciers, some of which speed up. Few of Antarctica's have begun.
        int[] edge = Array.FindAll(tiles, tile => EdgeShare(tile) > 0.5 && Math.Abs(Tiling.Tiles[tile].Centre.Direction.Z) > 0.87);
        for (int outlet = 0; outlet < 60; outlet++)
        {
            int at = Pick(edge);
            double rate = (IsAntarctic(at) ? -0.25 : -0.6) * Math.Exp(0.8 * random.Normal());
            double speedUp = 0.04 * random.Normal();
            Add(tiles, Bump(at, 30e3 + 50e3 * random.Uniform(), rate), k => years[k] * (1 + speedUp * years[k]));
        }

        // Storms, whose snow stays.
        for (int storm = 0; storm < 80; storm++)
        {
            double[] snow = Wander(1, memoryYears: 2);
            Add(tiles, Bump(Pick(edge), 150e3 + 250e3 * random.Uniform(), 0.04), k => snow[k]);
        }
    }

    private void AddAquifers()
    {
        int[] tiles = TilesOf(name => name is "eurasia" or "africa" or "north-america" or "south-america" or "oceania");
        int[] warm = Array.FindAll(tiles, tile => Math.Abs(Tiling.Tiles[tile].Centre.Direction.Z) < 0.7);
        for (int aquifer = 0; aquifer < 20; aquifer++)
        {
            Add(tiles, Bump(Pick(warm), 60e3 + 60e3 * random.Uniform(), -0.03 - 0.07 * random.Uniform()), k => years[k]);
        }
    }

    private void AddLakes()
    {
        foreach (string lake in Tiling.RegionNames.Where(IceAndLakes.IsLake))
        {
            double[] level = Wander(0.3, memoryYears: 3);
            double phase = 2 * random.Uniform();
            Add(TilesOf(name => name == lake), _ => 1, k => level[k] + 0.15 * double.CosPi(2 * years[k] + phase));
        }
    }

    private void KeepMass()
    {
        int[] ocean = TilesOf(name => name == Regions.Ocean);
        double[] shares = Tiling.AreaShares;
        double oceanShare = shares.At(ocean).Sum();
        double[] excess = Vectors.Of(epochs.Count, k => Heights.Row(k).Dot(shares));
        Add(ocean, _ => -1 / oceanShare, k => excess[k]);
    }

    private void Add(int[] tiles, Func<int, double> inSpace, Func<int, double> inTime)
    {
        double[] history = Vectors.Of(epochs.Count, inTime);
        foreach (int tile in tiles)
        {
            double size = inSpace(tile);
            for (int k = 0; k < history.Length && size != 0; k++)
            {
                Heights[k, tile] += size * history[k];
            }
        }
    }

    private Func<int, double> Bump(int centre, double width, double height) => tile =>
        (Tiling.Tiles[tile].Centre - Tiling.Tiles[centre].Centre).Length / width is < 5 and var d ? height * Math.Exp(-d * d / 2) : 0;

    private Func<int, double> Smooth(int[] tiles, double width, double size)
    {
        var bumps = Enumerable.Range(0, 40).Select(_ => Bump(Pick(tiles), width, size * random.Normal() / 2)).ToList();
        return tile => bumps.Sum(bump => bump(tile));
    }

    private double[] Wander(double sigma, double memoryYears)
    {
        var values = new double[years.Length];
        for (int k = 0; k < values.Length; k++)
        {
            double kept = k == 0 ? 0 : Math.Exp((years[k - 1] - years[k]) / memoryYears);
            values[k] = kept * values[Math.Max(0, k - 1)] + sigma * Math.Sqrt(1 - kept * kept) * random.Normal();
        }

        return values;
    }

    private int Pick(int[] tiles) => tiles[(int)(random.Uniform() * tiles.Length)];

    private int[] TilesOf(Func<string, bool> isRegion) =>
        [.. Enumerable.Range(0, Tiling.Count).Where(tile => isRegion(Tiling.RegionNames[Tiling.Tiles[tile].Region]))];
}
