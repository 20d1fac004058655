using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Constrained;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Orbits;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

/// <summary>The solver against the equations of Sabaka et al. (2010), written out literally.</summary>
public class ConstraintTests
{
    private const int Degree = 5;
    private const double Length = 2000e3, Days = 20, Damping = 3;

    private static readonly TileScheme Scheme = TileScheme.Parse("icosahedron:0");
    private static readonly Constraints Given = new() { Damping = Damping, Length = Length, Time = Days };
    private static readonly Basin[] Own =
        [new("sea", Footprint.Globe), new("land", Regions.Land), new("box", Footprint.Box(0, 70, -40, 10))];
    private static readonly Tiling Split = Tiling.Split(Scheme.Cells(), Regions.BuiltIn.With(Own));

    /// <summary>Equations 14 and 35 need P to be invertible, and that takes a single region.</summary>
    private static readonly Tiling OneRegion = Tiling.Split(TileScheme.Parse("equal-area:30").Cells(), new(["all"], Footprint.Globe.Map));

    [Theory]
    [InlineData(7, false)]
    [InlineData(7, true)]
    [InlineData(1, false)]
    public void Estimate_UnevenEpochsAGapAndRegions_EqualsTheDenseSolution(int epochs, bool withinMonth)
    {
        var data = new RandomNormals(Degree, epochs);
        var (design, values) = ObservationEquations(data, Split);
        var normals = design.Transposed * design;
        normals.Add(Literal.Regularisation(Split, EpochsOf(data), Length, Days, withinMonth), Damping);
        var expected = Literal.ByEpoch(Plain.Solve(normals, design.Transposed * values), data.Observed.Length);

        var mascons = new Mascons
        {
            Tiles = Scheme,
            OwnRegions = Own,
            Constraints = Given with { WithinMonth = withinMonth },
            Earthquakes = [],
            Stopping = new(1e-10, 500),
        };
        var result = mascons.Estimate(data.Stokes);
        Assert.Equal(EpochsOf(data), result.Epochs);
        Plain.AssertClose(expected, result.Heights.RowRange(0, expected.Rows), 1e-7);
        Assert.InRange((double)result.Provenance.Entries["residual"], 1e-17, 1e-9);
    }

    [Fact]
    public void Solve_FieldsWithACovariance_EqualsTheFilterOfEquation14()
    {
        var random = new RandomStream(4);
        var epochs = new RandomNormals(2, 5).Epochs;
        var simulated = OrderCovariance.Simulate(TandemOrbit.Grace, Degree).Scaled((_, _) => 100);
        int n = simulated.Harmonics.Count;
        CoefficientNoise Own(int degree, int order, bool isSine) =>
            new(degree, order, isSine, Vectors.Of(epochs.Count, k => 1e-21 * (1 + k)));
        var observations = new StokesSeries(
            epochs,
            Matrix.Of(n, epochs.Count, (i, _) => i == 0 ? 0 : 1e-10 * random.Normal()),
            simulated,
            [1, 0.01, 2, 0.7, 1.3],
            [Own(0, 0, false), Own(1, 0, false), Own(1, 1, false), Own(1, 1, true), Own(2, 0, false)],
            null);

        // m = P⁻¹Lᵀ (λ N⁻¹ + L P⁻¹Lᵀ)⁻¹ c, without degree 0.
        var loading = Literal.Kronecker(Matrix.Identity(epochs.Count), Loading(OneRegion).RowRange(1, n - 1));
        var cross = Plain.Solve(Literal.Regularisation(OneRegion, epochs, Length, Days), loading.Transposed);
        var covariance = loading * cross;
        covariance.Add(Literal.Diagonal([.. observations.Weights.Select((weight, k) =>
        {
            var noise = simulated.Multiply(Matrix.Identity(n));
            noise.Scale(1 / weight);
            observations.CoefficientNoises.ToList().ForEach(own =>
                noise[own.IndexIn(simulated.Harmonics), own.IndexIn(simulated.Harmonics)] += own.Variances[k]);
            return noise.Block(1, 1, n - 1, n - 1);
        })]), Damping);
        var fields = Literal.Stacked(epochs.Select((_, k) => observations.Values.Block(1, k, n - 1, 1)));
        Plain.AssertClose(Literal.ByEpoch(cross * Plain.Solve(covariance, fields), epochs.Count), Solve(observations), 1e-7);
    }

    /// <summary>The smoother of equations 32 and 33, with G, U and V of equation 35.</summary>
    [Fact]
    public void Solve_FullNormals_EqualsTheKalmanSmootherOfEquation35()
    {
        var data = new RandomNormals(Degree, 6);
        var (epochs, tiles) = (EpochsOf(data), OneRegion.Tiles);
        var time = Matrix.Of(
            epochs.Length, epochs.Length, (i, j) => Math.Exp(1 - Math.Abs((epochs[i].Middle - epochs[j].Middle).TotalDays) / Days));
        var space = Matrix.Of(tiles.Count, tiles.Count, (i, j) => Math.Exp(1 - Literal.Distance(tiles[i], tiles[j]) / Length));
        var root = Root(Laplacian(time));
        var areas = Matrix.Column([.. tiles.Select(tile => tile.Area / tiles.Average(other => other.Area))]);

        // HᵀV⁻¹H has the data over λ, the differences DᵀW D in space times zₖ, and the uniform layer.
        var (design, values) = ObservationEquations(data, OneRegion);
        var normals = Literal.Diagonal([.. epochs.Select((_, k) =>
        {
            var block = areas * areas.Transposed;
            block.Add(Laplacian(space), time.Row(k).ToArray().Sum());
            return block;
        })]);
        normals.AddProduct(design.Transposed, design, 1 / Damping);
        for (int k = 1; k < epochs.Length; k++)
        {
            // mₖ − Σ G mⱼ = u, with G = −(Bₖⱼ/Bₖₖ) I and U⁻¹ = Bₖₖ² S.
            var step = Literal.Kronecker(Matrix.Of(1, epochs.Length, (_, j) => root[k, j] / root[k, k]), Matrix.Identity(tiles.Count));
            normals.AddProduct(step.Transposed, space * step, root[k, k] * root[k, k]);
        }

        var expected = Plain.Solve(normals, design.Transposed * values);
        expected.Scale(1 / Damping);
        var actual = Solve(data.InCovarianceForm());
        Plain.AssertClose(Literal.ByEpoch(expected, epochs.Length), actual, 1e-7);
    }

    [Theory]
    [InlineData(10, 9)]
    [InlineData(20, 14)]
    public void TimeWeights_EvenEpochs_GiveEquationsA3ToA5AndA9(double days, int count)
    {
        var start = Samples.Day(2005);
        List<Epoch> epochs = [.. Enumerable.Range(0, count).Select(k => new Epoch(start.AddDays(10 * k), start.AddDays(10 * k + 10)))];
        var laplacian = Laplacian(new Constraints { Time = days }.TimeWeights(epochs));
        double rho = Math.Exp(-10 / days);
        double Rho(int power) => Math.Pow(rho, power);
        Matrix FromOne(Func<int, int, double> element) => Matrix.Of(count, count, (i, j) => element(i + 1, j + 1));

        Plain.AssertClose(
            FromOne((i, j) => Math.E * (i == j ? rho / (1 - rho) * (2 - Rho(i - 1) - Rho(count - i)) : -Rho(Math.Abs(i - j)))),
            laplacian, 1e-13);
        var root = Root(laplacian);
        var steps = Matrix.Of(count, count, (i, j) => i == j ? 1 : i < j ? 0 : root[i, j] / root[i, i]);
        Plain.AssertClose(FromOne((i, j) => i == j ? 1 : i < j ? 0 : -(1 - rho) / (1 - Rho(i - 1)) * Rho(i - j - 1)), steps, 1e-12);
        Plain.AssertClose(
            FromOne((i, j) => i == j ? 1 : i < j ? 0 : (1 - rho) / (1 - Rho(j))), Plain.Solve(steps, Matrix.Identity(count)), 1e-12);
        Assert.All(Enumerable.Range(1, count - 1), k => Plain.AssertClose(
            (1 - rho) / (1 - Rho(k)) / (Math.E * rho) / (1 + rho * (1 - Rho(count - k - 1)) / (1 - Rho(k + 1))),
            Math.Pow(root[k, k], -2), 1e-12));
    }

    /// <summary>The band leaves out most pairs here, and has many panels.</summary>
    [Fact]
    public void SpatialWeights_AShortLength_MultiplyAndSolveAsTheDenseMatrixOfEquation28()
    {
        const double Short = 300e3;
        var tiling = Tiling.Split(TileScheme.Parse("equal-area:9").Cells(), Regions.BuiltIn);
        var (tiles, weights, columns) = (tiling.Tiles, new SpatialWeights(tiling, Short), new RandomStream(1).Normal(tiling.Count, 2));
        var dense = Matrix.Of(tiles.Count, tiles.Count, (i, j) =>
            tiles[i].Region == tiles[j].Region ? Math.Exp(1 - Literal.Distance(tiles[i], tiles[j]) / Short) : 0);
        Plain.AssertClose(Plain.Product(dense, columns), weights.Multiply(columns), 1e-11);

        var constraint = Laplacian(dense);
        constraint.Add(dense, 1 - 0.9);
        var solution = Plain.Product(constraint, columns);
        weights.InBandOrder(solution, weights.Band.SumsLess(0.9).IntoSolver());
        Plain.AssertClose(columns, solution, 1e-10);
    }

    [Fact]
    public void Absorbed_IslandsNearAndFar_GivesOnlyTheRemoteSmallOneToTheOcean()
    {
        var regions = new Regions([Regions.Ocean], Footprint.Globe.Map).With(
        [
            new("land", Footprint.Box(0, 40, 0, 40)), new("land", Footprint.Box(44, 47, 4, 7)), new("land", Footprint.Box(144, 147, 4, 7)),
            new("lake", Footprint.Box(244, 247, 4, 7)),
        ]);
        var tiling = Islands.Absorbed(Tiling.Split(TileScheme.Parse("latlon:10").Cells(), regions));
        string At(double longitude) => tiling.RegionNames[tiling.Tiles[tiling.Map.ZoneAt(longitude, 5)].Region];
        Assert.Equal(("land", "land", "ocean", "lake"), (At(5), At(45), At(145), At(245)));
    }

    private static Epoch[] EpochsOf(RandomNormals data) => [.. data.Observed.Select(k => data.Epochs[k])];

    private static Matrix Loading(Tiling tiling) =>
        new TileLoading(tiling, new(Degree), LoveNumbers.HanWahr).Apply(Matrix.Identity(tiling.Count));

    private static (Matrix Design, Matrix Values) ObservationEquations(RandomNormals data, Tiling tiling)
    {
        var (all, places) = (Loading(tiling), data.Harmonics.PlacesIn(new(Degree)));
        var loading = Matrix.Of(places.Length, tiling.Count, (i, tile) => all[places[i], tile]);
        return (
            Literal.Diagonal([.. data.Observed.Select(k => data.Designs[k] * loading)]),
            Literal.Stacked(data.Observed.Select(k => data.Values[k])));
    }

    private static Matrix Solve(StokesSeries observations)
    {
        var loading = new TileLoading(OneRegion, observations.Harmonics, LoveNumbers.HanWahr);
        var space = new SpatialWeights(OneRegion, Length);
        var system = new ConstrainedSystem(observations, loading, space, Given.TimeWeights(observations.Epochs), Damping);
        var preconditioned = new ModePreconditioner(system, new(OneRegion, Length, loading));
        return ConjugateGradients.Solve(preconditioned, system.RightHandSide(), new(1e-11, 500)).Unknowns.Transposed.Copy();
    }

    private static Matrix Laplacian(Matrix weights) =>
        Matrix.Of(weights.Rows, weights.Rows, (i, j) => (i == j ? weights.Row(i).ToArray().Sum() : 0) - weights[i, j]);

    /// <summary>The lower triangular B of equation 34, with BᵀB the given matrix and a first row of zeros.</summary>
    private static Matrix Root(Matrix laplacian)
    {
        Matrix rest = laplacian.Copy(), root = new(rest.Rows, rest.Rows);
        for (int k = rest.Rows - 1; k > 0; k--)
        {
            root.Row(k)[..(k + 1)].AddScaled(rest.Row(k)[..(k + 1)], 1 / Math.Sqrt(rest[k, k]));
            rest.Add(Plain.Product(root.RowRange(k, 1).Transposed, root.RowRange(k, 1)), -1);
        }

        return root;
    }
}
