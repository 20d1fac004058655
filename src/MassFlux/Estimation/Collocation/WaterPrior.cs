using System.Numerics;
using MassFlux.Earth;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Collocation;

/// <summary>What is expected of the water before the data are seen: a sum of independent components.</summary>
internal sealed record WaterPrior(PriorRegions Regions, IReadOnlyList<Component> Components)
{
    public const string Trend = "trend", Annual = "annual";

    /// <summary>Days: weather, and wet or dry years.</summary>
    public const double FastTime = 15, SlowTime = 500;

    /// <summary>Metres a year on land.</summary>
    private const double TypicalTrend = 0.02;

    public Tiling Tiling => Regions.Tiling;

    /// <summary>So many of the first components are patterns, and so many of the first groups of time modes are theirs.</summary>
    public int Patterns => Components.Count(component => component.IsPattern);

    /// <summary>The components that the epochs can tell apart, with a first guess of their sigmas.</summary>
    /// <param name="withOffset">Whether zero is a given field, from which all epochs may differ alike.</param>
    public static WaterPrior FirstGuess(PriorRegions regions, IReadOnlyList<Epoch> epochs, bool withOffset)
    {
        var neighbours = regions.Neighbours;
        MaternCorrelation local = new(neighbours, region => Component.GuessedLength(regions.CoverOf(region)));
        ITileCorrelation[] wide =
            [new MaternCorrelation(neighbours, _ => Component.BroadLength), new RegionWideCorrelation(regions.WithLakes)];
        int tiles = regions.Tiling.Count;
        double AtMargin(int tile) => regions.CoverOfTile(tile) == Cover.Ice ? Sharpening.GuessedIceTrend(regions, tile) / TypicalTrend : 1;
        var components = new List<Component>();
        void Add(string name, Matrix inTime, bool isPattern, double sigma, double mostBesideIce = double.PositiveInfinity)
        {
            var tiling = (int field) => field == 2 ? regions.WithLakes : regions.Tiling;
            double[] Sigmas(int field) =>
                [.. tiling(field).Tiles.Select(tile => sigma * Component.GuessedShares(regions.CoverOf(tile.Region))[field])];
            double[] gains = Vectors.Of(tiles, tile => name == Trend ? AtMargin(tile) : Math.Sqrt(AtMargin(tile)));
            double[] localSigmas = [.. Sigmas(0).Zip(gains, (usual, gain) => usual * gain)];
            SpatialCovariance[] fields = [.. wide.Select((correlation, i) => new SpatialCovariance(correlation, Sigmas(1 + i)))];
            components.Add(new(name, inTime, isPattern, sigma, new(local, localSigmas), fields)
            {
                Detail = Sharpening.Relative(regions, gains),
                MostBesideIce = mostBesideIce,
            });
        }

        var terms = SeasonalTerms.Design(epochs);
        if (withOffset)
        {
            Add("offset", terms.ColumnRange(SeasonalTerms.Mean, 1).Copy(), isPattern: true, 0.10);
        }

        // Even in a single year most of the ice's change is its loss, and the prior holds that apart from the annual wave.
        if (SeasonalTerms.IsInPrior(SeasonalTerms.Annual, epochs))
        {
            Add(Trend, terms.ColumnRange(SeasonalTerms.Trend, 1).Copy(), isPattern: true, TypicalTrend, mostBesideIce: 0.015);
            Add(Annual, terms.ColumnRange(SeasonalTerms.Annual, 2).Copy(), isPattern: true, 0.05);
        }

        if (SeasonalTerms.IsInPrior(SeasonalTerms.Semiannual, epochs))
        {
            Add("semiannual", terms.ColumnRange(SeasonalTerms.Semiannual, 2).Copy(), isPattern: true, 0.01);
        }

        if (epochs.Count > 4)
        {
            Add("slow", TimeCovariance.Factor(TimeCovariance.Exponential(epochs, SlowTime)), isPattern: false, 0.05, mostBesideIce: 0.03);
        }

        if (epochs.Count > 1)
        {
            Add("fast", TimeCovariance.Factor(TimeCovariance.Exponential(epochs, FastTime)), isPattern: false, 0.03);
        }

        return new(regions, components);
    }

    /// <summary>A pattern's place is also that of its group of time modes.</summary>
    public int? IndexOf(string name) => Components.Select(component => component.Name).ToList().IndexOf(name) is >= 0 and var c ? c : null;

    /// <summary>target += Σ X, for the sum of the components with a factor on the variance of each.</summary>
    public void AddProduct<T>(Matrix<T> columns, double[] factors, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        List<(Component Component, double Factor)> used = [.. Components.Zip(factors).Where(one => one.Second != 0)];
        used.ForEach(one => one.Component.Local.AddProduct(columns, one.Factor, target));

        // The wide fields share their correlations, and have sigmas that are constant in a region and so commute with them.
        using var scratch = new Scratch();
        var work = scratch.Borrow<T>(columns.Rows, columns.Columns);
        foreach (var (wide, field) in Components[0].Wide.Index())
        {
            var variances = new double[columns.Rows];
            used.ForEach(one => variances.AsSpan().AddScaled(one.Component.Wide[wide].Variances, one.Factor));
            work.CopyFrom(columns);
            field.Correlation.MultiplyInPlace(work);
            RowScaling.Add(target, work, variances, 1);
        }
    }

    /// <summary>Each component's correlation length and root mean square sigmas, region by region.</summary>
    public Provenance Describe()
    {
        var regions = Tiling.ByRegion().ToList();
        double Rms(double[] sigmas, int[] tiles) =>
            Math.Sqrt(tiles.Sum(i => Tiling.Tiles[i].Area * sigmas[i] * sigmas[i]) / tiles.Sum(i => Tiling.Tiles[i].Area));

        var names = regions.Select(region => Tiling.RegionNames[region.Number]);
        var provenance = Provenance.None.With("prior_regions", string.Join('\n', names));
        if (IndexOf(Trend) is null)
        {
            provenance = provenance.With("prior_skipped", "the trend and its fine detail, which need six different calendar months");
        }

        foreach (var component in Components)
        {
            double[] kilometres = [.. regions.Select(region => component.LocalLengths[region.Number] / 1e3)];
            provenance = provenance.With($"prior_{component.Name}_length_km", kilometres);
            foreach (var (field, kind) in component.Fields.Zip(["local", "broad", "uniform"]))
            {
                double[] centimetres = [.. regions.Select(region => 100 * Rms(field.Sigmas, region.Tiles))];
                provenance = provenance.With($"prior_{component.Name}_{kind}_sigma_cm", centimetres);
            }
        }

        return provenance;
    }
}
