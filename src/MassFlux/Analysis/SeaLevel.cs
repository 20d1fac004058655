using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Analysis;

/// <summary>
/// The sea level that a load on land causes on an elastic Earth with fixed coasts (Farrell and Clark 1976). Over the ocean
/// S = Σ R (1 + kₙ − hₙ)/(1 + kₙ) Cₙₘ Yₙₘ + c, where C is the field of the load and of the sea together, and c keeps the mass.
/// </summary>
internal sealed class SeaLevel
{
    public const int DefaultDegree = 90;

    /// <summary>The sea's own weight adds a seventh or less in each round, so these leave a thousandth of the pattern.</summary>
    private const int Rounds = 4;

    /// <summary>These leave a fiftieth, which is less than the draws of the error are good to.</summary>
    private const int RoundsOfDraws = 2;

    /// <summary>The tidal Love numbers of degree 2.</summary>
    private const double TidalK = 0.298, TidalH = 0.604;

    private const int Batch = 96;

    private readonly Harmonics harmonics;
    private readonly LoveNumbers love;
    private readonly Tiling ocean;
    private readonly TileLoading ofSea;
    private readonly HarmonicGrid synthesis;
    private readonly Regridding toOcean;

    /// <summary>What turns the field into that whose water, in the synthesis, is as high as the sea.</summary>
    private readonly double[] factors;

    public SeaLevel(TileScheme tiles, int maxDegree, LoveNumbers love)
    {
        this.love = love;
        harmonics = new(maxDegree, minDegree: 1);
        ocean = Tiling.Renumbered(Basin.Named(Regions.Ocean).Footprint.Clip(tiles.Cells()), _ => 0, [Regions.Ocean]);
        ofSea = new(ocean, harmonics, love);
        var grid = Grid.Global(maxDegree > DefaultDegree || tiles.Degrees < 1 ? 0.5 : 1);
        synthesis = new(harmonics, love, grid);
        toOcean = new(grid.ToMap(), ocean.Map, ocean.Count);

        // The upper half of the degrees fades out, since a sudden cut would ring round the globe.
        double Taper(int n) => Math.Pow(double.CosPi(Math.Max(0, n / (maxDegree + 1.0) - 0.5)), 2);
        double Factor(int n, int m) => Planet.Radius * Response(n, m) * Taper(n) * love.StokesPerMetre(n);
        factors = [.. harmonics.Terms.Select(term => Factor(term.Degree, term.Order))];
    }

    /// <summary>The sea in each epoch, with the errors that follow from those of the load.</summary>
    /// <param name="part">Where the load counts; null for all of it.</param>
    /// <exception cref="BadInputException">The maps have no load there.</exception>
    public MassSeries Of(MassSeries maps, Footprint? part, Progress progress)
    {
        maps = maps.WithoutOceanModel();
        var chosen = part is null ? Footprint.Globe : ProductCells.Placed(new("load", part), maps).Footprint;
        var place = PlaceOfLoad(maps).Intersect(chosen);
        var clipped = place.Clip(maps.Tiling.Map);
        int[] loaded = [.. clipped.Runs.Select(item => item.Run.Zone).Distinct().Order()];
        if (loaded.Length == 0)
        {
            throw new BadInputException(null, "The maps have no load on land in the chosen area", "Check the maps and the basin");
        }

        var land = Tiling.Renumbered(clipped, _ => 0, ["load"]);
        var ofLand = new TileLoading(land, harmonics, love);
        double[] areas = [.. land.Tiles.Select(tile => tile.Area)];
        var errors = maps.Errors;
        double all = maps.Epochs.Count + errors.Groups.Count * errors.Groups[0].Rows + (errors.GiaTrends?.Rows ?? 0);
        double ofBatch = Batch * (2.0 * Grid.Global(1).Count + 3 * ocean.Count + 6 * harmonics.Count);
        double ofMaps = sizeof(double) * all * (maps.Tiling.Count + ocean.Count) + sizeof(short) * all * maps.Tiling.Count;
        MemoryBudget.Require(MemoryBudget.OfMaps + ofMaps + sizeof(double) * ofBatch, "The sea level", $"Raise {Setting.Tiles}");
        int done = 0;
        Matrix SeaOf(IRows loads, int rounds = Rounds)
        {
            var sea = new Matrix(loads.Rows, ocean.Count);
            Workers.InOrder(loads.Rows, Batch, (first, count) =>
            {
                var heights = loads.RowRange(first, count).ColumnsAt(loaded);
                double[] volumes = (heights * Matrix.Column(areas)).CopyColumn(0);
                sea.RowRange(first, count).CopyFrom(Solve(ofLand.ApplyToRows(heights), volumes, rounds));
                done += count;
                progress.Report(done / all);
            });
            return sea;
        }

        var ofErrors = new ErrorSamples([.. errors.Groups.Select(draws => SeaOf(draws, RoundsOfDraws))], errors.Weights)
        {
            Modes = errors.Modes,
            GiaTrends = errors.GiaTrends is { } trends ? SeaOf(trends) : null,
        };
        var provenance = maps.Provenance
            .With("sea_level", "of the load on land, with self-attraction, loading and rotation")
            .With("sea_level_degree", harmonics.MaxDegree)
            .With("load_area_km2", Math.Round(land.Area / 1e6));
        return new MassSeries(ocean, maps.Epochs, SeaOf(maps.Heights), ofErrors, love, provenance)
            .With(maps.Processing with { IsSeaLevel = true, Cells = null });
    }

    /// <summary>Maps with a sea of their own lose it. Any other load counts whole, wherever its coasts were drawn.</summary>
    private static Footprint PlaceOfLoad(MassSeries maps)
    {
        var sea = Basin.Named(Regions.Ocean).Footprint;
        double[] areas = maps.Tiling.AreasInside(sea);
        var first = maps.Heights.RowRange(0, 1);
        var last = maps.Heights.RowRange(maps.Epochs.Count - 1, 1);
        double withWater = areas.Where((_, tile) => first[0, tile] != 0 || last[0, tile] != 0).Sum();
        return maps.Processing.IsProduct && withWater < sea.Area / 2
            ? Footprint.Globe
            : ProductCells.Placed(Basin.Named("land"), maps).Footprint;
    }

    /// <summary>
    /// The geoid less the sea floor, for a unit of the field. Degree 2 and order 1 also tilt the axis of rotation, which adds
    /// (1 + k₂ − h₂)/(kₛ − k₂), with the secular Love number kₛ = 3 J₂ GM/(Ω² R³) (Milne and Mitrovica 1998).
    /// </summary>
    private double Response(int degree, int order)
    {
        double secular = 3 * Planet.J2 * Planet.GM / (Math.Pow(Planet.RotationRate, 2) * Math.Pow(Planet.Radius, 3));
        double rotation = (degree, order) == (2, 1) ? (1 + TidalK - TidalH) / (secular - TidalK) : 0;
        return 1 - love.H(degree) / (1 + love.K(degree)) + rotation;
    }

    /// <param name="fields">Of the loads, one to a row.</param>
    /// <param name="volumes">Of the loads, in cubic metres of water.</param>
    private Matrix Solve(Matrix fields, double[] volumes, int rounds)
    {
        var shares = Matrix.Column(ocean.AreaShares);
        var everywhere = Matrix.Of(1, ocean.Count, (_, _) => 1);
        void KeepMass(Matrix sea)
        {
            var means = sea * shares;
            means.Add(Matrix.Column(volumes), 1 / ocean.Area);
            sea.AddProduct(means, everywhere, -1);
        }

        var sea = new Matrix(fields.Rows, ocean.Count);
        KeepMass(sea);
        for (int round = 0; round < rounds; round++)
        {
            var total = ofSea.ApplyToRows(sea);
            total.Add(fields);
            total.ScaleColumns(factors);
            sea = toOcean.Apply(synthesis.Heights(total));
            KeepMass(sea);
        }

        return sea;
    }
}
