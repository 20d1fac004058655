using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Collocation;
using MassFlux.Estimation.Constrained;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

/// <summary>The sampled errors of Sabaka's solution against its exact error covariance, when the water is a draw from the model.</summary>
public class ConstraintErrorTests
{
    private const int Degree = 5;
    private const double Length = 2000e3, Days = 20;

    private static readonly Tiling Tiling = Tiling.Split(
        TileScheme.Parse("icosahedron:0").Cells(), new Regions([Regions.Ocean], Footprint.Globe.Map).With([Basin.Named("land")]));

    private readonly RandomNormals data = new(Degree, 20);
    private readonly ConstrainedSystem system;
    private readonly ConstraintErrors errors;
    private readonly Matrix normals, prior, constraints;

    public ConstraintErrorTests()
    {
        var observations = data.InCovarianceForm();
        var tuning = new MasconTuning(new(new(Domain.Of(Tiling), LoveNumbers.HanWahr), observations, new(1, 1), Progress.None));
        var space = new SpatialWeights(Tiling, Length);
        system = new(observations, tuning.Loading(Degree), space, new Constraints { Time = Days }.TimeWeights(observations.Epochs), 1);
        errors = new(tuning.Model, tuning.Modes, new(Tiling, Length, system.Loading));

        var loading = new TileLoading(Tiling, data.Harmonics, LoveNumbers.HanWahr).Apply(Matrix.Identity(Tiling.Count));
        normals = Literal.Diagonal([.. data.Observed.Select(k => SymmetricMatrix.Gram(data.Designs[k] * loading).ToMatrix())]);
        (constraints, prior) = (Literal.Regularisation(Tiling, observations.Epochs, Length, Days), new(normals.Rows, normals.Rows));
        foreach (var component in tuning.Model.Prior.Components)
        {
            var inSpace = new Matrix(Tiling.Count, Tiling.Count);
            component.AddProduct(Matrix.Identity(Tiling.Count), 1, inSpace);
            prior.Add(Literal.Kronecker(component.InTime * component.InTime.Transposed, inSpace));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void Sample_WeakOrStrongDamping_GivesNearlyTheExactSigmas(double damping)
    {
        var (sampled, exact) = (errors.Sample(system with { Damping = damping }).Through(draws => draws), ExactSigmas(damping));
        double[] ratios = [.. Enumerable.Range(0, exact.Rows).SelectMany(k => sampled(k).Select((sigma, i) => sigma / exact[k, i]))];
        Assert.InRange(ratios.Median(), 0.9, 1.1);
        Assert.InRange(ratios.Average(ratio => ratio is > 0.75 and < 1.33 ? 1 : 0), 0.9, 1);
    }

    [Fact]
    public void BestDamping_FromAFarStart_LeavesNearlyTheLeastError()
    {
        double Error(double damping) => (ExactSigmas(damping) * Matrix.Column(system.Space.Areas)).CopyColumn(0).Sum();
        double best = errors.BestDamping(system with { Damping = 1e4 });

        // The search sees a few draws, and the least is flat.
        Assert.InRange(Error(best), 0, 1.03 * Math.Min(Error(best / 5), Error(best * 5)));
        Assert.InRange(Error(best), 0, 0.95 * Math.Min(Error(best / 25), Error(best * 25)));
    }

    /// <summary>
    /// With A = N + λ P the error is A⁻¹(noise − λ D m), whose covariance is A⁻¹ (N + λ² D Σ D) A⁻¹. D is P without the uniform layer,
    /// about which the constraints are right.
    /// </summary>
    private Matrix ExactSigmas(double damping)
    {
        Matrix whole = normals.Copy(), middle = normals.Copy();
        whole.Add(constraints, damping);
        Matrix differences = constraints.Copy(), areas = Matrix.Column(system.Space.Areas);
        differences.Add(Literal.Kronecker(Matrix.Identity(data.Observed.Length), areas * areas.Transposed), -1);
        middle.AddProduct(differences * prior, differences, damping * damping);
        var inverse = Cholesky.Consuming(new(whole)).Inverse().ToMatrix();
        var left = inverse * middle;
        return Literal.ByEpoch(Matrix.Of(left.Rows, 1, (i, _) => Math.Sqrt(left.Row(i).Dot(inverse.Row(i)))), data.Observed.Length);
    }
}
