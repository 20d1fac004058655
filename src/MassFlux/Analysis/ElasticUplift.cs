using System.Numerics;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>The elastic displacement of a place.</summary>
/// <param name="Station">The place.</param>
/// <param name="Epochs">In order of time.</param>
/// <param name="Heights">Metres upward, one for each epoch.</param>
/// <param name="Sigmas">One sigma in metres; NaN where the source states none.</param>
public sealed record UpliftSeries(Station Station, IReadOnlyList<Epoch> Epochs, double[] Heights, double[] Sigmas)
{
    /// <inheritdoc cref="BasinSeries.MedianSigma"/>
    public double? MedianSigma => Sigmas.All(double.IsFinite) ? Sigmas.Median() : null;

    /// <summary>Its trend and seasons; null if it does not go round the year.</summary>
    public SeasonalFit? Fit => SeasonalFit.Of(Epochs, Heights);
}

/// <summary>
/// The vertical displacement of the surface under the water, in the frame of the centre of figure: u = ∫ G(ψ) · height dA, with the
/// Green's function G(ψ) = ρR/M · Σ hₙ Pₙ(cos ψ) (Farrell 1972). That equals R hₙ/(1 + kₙ) times the Stokes series, and costs the
/// same at any degree and for any number of tiles.
/// </summary>
internal sealed class ElasticUplift
{
    /// <summary>Waves of one degree of arc, which is finer than any tile that GRACE resolves and still eight rows of the raster.</summary>
    public const int FullDegree = 360;

    private const int TableSteps = 1 << 14, HalfCircleSteps = Raster.Rows, MostWeights = 1 << 24;
    private const double UnitsPerStep = Raster.FullCircle / (2.0 * HalfCircleSteps);

    private static readonly double[] StepCosines = Vectors.Of(HalfCircleSteps, step => double.CosPi((step + 0.5) / HalfCircleSteps));

    /// <summary>The direction of each row of the raster at Greenwich, and the area of one step of it.</summary>
    private static readonly (Vector3D Parallel, double StepArea)[] Rows = [.. Enumerable.Range(0, Raster.Rows).Select(row =>
        (Ellipsoid.Position(0, Raster.Latitude(row + 0.5)).Direction, Raster.Area(row, 0, 1) * UnitsPerStep))];

    /// <summary>G at equal steps of sin(ψ/2), and once more at the antipode.</summary>
    private readonly double[] green;

    public ElasticUplift(LoveNumbers love, int maxDegree)
    {
        double[] h = Vectors.Of(maxDegree + 1, love.H);
        green = Vectors.Of(TableSteps + 2, step =>
        {
            double x = 1 - 2 * Math.Pow(Math.Min(1, (double)step / TableSteps), 2);
            double previous = 1;
            double current = x;
            double sum = 0;
            for (int n = 1; n <= maxDegree; n++)
            {
                sum += h[n] * current;
                (previous, current) = (current, ((2 * n + 1) * x * current - n * previous) / (n + 1));
            }

            return Planet.WaterDensity * Planet.Radius / Planet.Mass * sum;
        });
    }

    public List<UpliftSeries> At(IReadOnlyList<Station> stations, MassSeries series)
    {
        // Published series of uplift have lost the load of the same ocean model.
        series = series.WithoutOceanModel();
        var found = new List<UpliftSeries>();
        var epochs = series.Epochs;
        int tiles = series.Tiling.Count;
        foreach (var batch in stations.Chunk(Math.Max(1, MostWeights / tiles)))
        {
            var weights = new Matrix(batch.Length, tiles);
            Workers.For(batch.Length, i => AddWeights(batch[i], series.Tiling.Map, weights.Row(i)));
            var errors = series.Errors.Through(draws => draws * weights.Transposed);
            var heights = new Matrix(epochs.Count, batch.Length);
            int together = Math.Clamp(MostWeights / tiles, 1, 256);
            for (int first = 0; first < epochs.Count; first += together)
            {
                int count = Math.Min(together, epochs.Count - first);
                heights.RowRange(first, count).SetProduct(series.Heights.RowRange(first, count), weights.Transposed);
            }

            double[][] sigmas = [.. Enumerable.Range(0, epochs.Count).Select(errors)];
            found.AddRange(
                batch.Select((station, i) => new UpliftSeries(station, epochs, heights.CopyColumn(i), [.. sigmas.Select(row => row[i])])));
        }

        return found;
    }

    /// <summary>The uplift for one metre of water on each tile. G is summed once along each row, and a run takes a difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeights(Station station, ZoneMap map, Span<double> weights)
    {
        var place = Ellipsoid.Position(0, station.Latitude).Direction;
        double origin = Raster.Units(Math.IEEERemainder(station.Longitude, 360));
        var sums = new double[HalfCircleSteps + 2];
        for (int row = 0; row < Raster.Rows; row++)
        {
            if (map[row].Length == 0)
            {
                continue;
            }

            var (parallel, stepArea) = Rows[row];
            SumAlong(place.Z * parallel.Z, place.X * parallel.X, sums);
            var (edge, before) = (int.MinValue, 0.0);
            foreach (var run in map[row])
            {
                double west = run.West == edge ? before : SumUpTo(sums, run.West - origin);
                (edge, before) = (run.East, SumUpTo(sums, run.East - origin));
                weights[run.Zone] += stepArea * (before - west);
            }
        }
    }

    /// <summary>The running sums of G along half a parallel, on which cos ψ = steady + varying · cos Δλ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAlong(double steady, double varying, double[] sums)
    {
        const double Squared = 0.5 * TableSteps * TableSteps;
        for (int step = 0; step < HalfCircleSteps; step += Vector<double>.Count)
        {
            var squares = new Vector<double>(Squared * (1 - steady)) - Squared * varying * new Vector<double>(StepCosines, step);
            var places = Vector.SquareRoot(Vector.MaxNative(squares, Vector<double>.Zero));
            var whole = Vector.Floor(places);
            var (below, above, _, _) = Gather.Corners(green, whole, row: 0);
            (below + (places - whole) * (above - below)).CopyTo(sums, step + 1);
        }

        double sum = 0;
        for (int step = 1; step <= HalfCircleSteps; step++)
        {
            sums[step] = sum += sums[step];
        }
    }

    /// <summary>
    /// The sum from the station's meridian to a longitude up to a full circle away. G is even, so half a circle tells all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumUpTo(double[] sums, double units)
    {
        double steps = Math.Abs(units) * (1 / UnitsPerStep);
        double within = steps <= HalfCircleSteps ? steps : 2 * HalfCircleSteps - steps;
        int whole = double.ConvertToIntegerNative<int>(within);
        double sum = sums[whole] + (within - whole) * (sums[whole + 1] - sums[whole]);
        sum = steps <= HalfCircleSteps ? sum : 2 * sums[HalfCircleSteps] - sum;
        return units < 0 ? -sum : sum;
    }
}
