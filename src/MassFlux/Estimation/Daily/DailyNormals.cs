using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// Reduced Stokes coefficients as the observations of a Kalman run; their noise is the variance of unit weight. A patch of them is
/// Cᵀn = CᵀN x + e, where the columns of C are the fields of loads around one place and e has the covariance CᵀN C.
/// </summary>
internal sealed class DailyNormals : IDailyObservations
{
    /// <summary>Combinations with less weight than this share of the strongest are mostly about places far away.</summary>
    private const double Weakest = 1e-5;

    private const int LoadsPerPatch = 40;

    private readonly ReducedObservations reduced;

    /// <summary>Those that the basis has, or that its tiles are seen through.</summary>
    private readonly Harmonics harmonics;

    /// <summary>Null if the unknowns are the coefficients themselves.</summary>
    private readonly Lazy<TileLoading?> loading;

    public DailyNormals(ReducedObservations observations, Basis basis, double? unitSigma)
    {
        var steps = EpochSteps.AsTheyAre([.. observations.Satellites.Select(epoch => epoch.Epoch)]);
        reduced = observations with { Satellites = EpochObservations.Grouped(observations.Satellites, steps) };
        Epochs = steps.ConvertAll(step => step.Epoch);
        Counts = [.. reduced.Satellites.Select(epoch => epoch.Count)];
        Basis = basis;
        NoiseSigma = unitSigma;
        harmonics = (basis as HarmonicBasis)?.Harmonics ?? new(reduced.Harmonics.MaxDegree, reduced.HasDegree1 ? 1 : 2);
        ArgumentOutOfRangeException.ThrowIfNotEqual(reduced.Harmonics.MaxDegree, harmonics.MaxDegree);
        loading = new(() => (basis as TileBasis)?.LoadingTo(harmonics));
    }

    public Basis Basis { get; }

    public IReadOnlyList<Epoch> Epochs { get; }

    public IReadOnlyList<int> Counts { get; }

    public IReadOnlyList<string> NoiseKinds { get; } = ["unit_weight"];

    public double? NoiseSigma { get; }

    public int PatchRows => Math.Min(PatchLayout.Rows, LoadsPerPatch * Counts.Count);

    public string Digest(string earlier, int epoch)
    {
        var notes = reduced.Replaced.GetValueOrDefault(Epochs[epoch], []).Select(note => $" {note}");
        return RunStore.Key(earlier, $"{Epochs[epoch]} {reduced.Satellites[epoch].Fingerprint()}{string.Concat(notes)}".ToCharArray());
    }

    public IReadOnlyList<EpochObservations> Weighted(double[] noise)
    {
        var stokes = reduced.Weighted(1 / noise[0], harmonics);
        return loading.Value is { } fromTiles ? stokes.ConvertAll(epoch => epoch.OnTiles(fromTiles)) : stokes;
    }

    public double[] GuessNoise() => [1];

    public IDailyObservations? Coarse(int degree) => null;

    public IReadOnlyList<Func<PatchEquations>> Patches(RemovedWater removed)
    {
        int[] tuned = PatchLayout.TunedEpochs(Counts);
        var places = PatchLayout.Places(Basis.Domain, null, tuned[^1]);
        var loads = Array.ConvertAll(places, place => Loads(place.Centre));
        var wanted = Array.ConvertAll(places, place => place.NearestFirst(tuned).Take(PatchLayout.Rows / LoadsPerPatch).ToHashSet());
        var patches = Array.ConvertAll(places, _ => new List<Equations>());

        // Each epoch is read once, for all the patches that have it.
        foreach (int epoch in tuned.Where(epoch => Array.Exists(wanted, epochs => epochs.Contains(epoch))))
        {
            using var scratch = new Scratch();
            var normals = reduced.Satellites[epoch].Among(harmonics.Count, reduced.Harmonics.PlacesIn(harmonics)).Form(scratch);
            var matrix = normals.Matrix.Mirrored();
            double[]? known = removed.At(Epochs[epoch]);
            Workers.For(places.Length, i =>
            {
                if (wanted[i].Contains(epoch))
                {
                    patches[i].Add(Project(epoch, matrix, normals.RightHandSide, loads[i], known));
                }
            });
        }

        Array.ForEach(patches, patch => patch.RemoveAll(part => part.Values.Length == 0));
        static Func<PatchEquations> Later(List<Equations> parts) => () => Join(parts);
        return [.. patches.Where(patch => patch.Count > 0).Select(Later)];
    }

    private static PatchEquations Join(List<Equations> parts) => new(
        [.. parts.SelectMany(part => part.Values)],
        [.. parts.SelectMany(part => Enumerable.Repeat(part.Epoch, part.Values.Length))],
        Matrix.SideBySide([.. parts.Select(part => part.Partials.Transposed)]).Transposed.Copy(),
        [[.. parts.Select(part => Matrix.Identity(part.Values.Length))]]);

    /// <summary>The combinations of the loads' equations that have white noise of unit variance.</summary>
    /// <param name="known">A state whose part is taken from the values; null for none.</param>
    private Equations Project(int epoch, Matrix normalMatrix, double[] rightHandSide, Matrix loads, double[]? known)
    {
        var weightedLoads = normalMatrix * loads;
        var (weights, directions) = SymmetricEigen.Of(new(loads.Transposed * weightedLoads));
        int kept = weights.Count(weight => weight > Math.Max(0, Weakest * weights[0]));
        var whitening = directions.ColumnRange(0, kept).Copy();
        whitening.ScaleColumns(Vectors.Of(kept, i => 1 / Math.Sqrt(weights[i])));

        var byCoefficients = weightedLoads * whitening;
        var byUnknowns = loading.Value?.ApplyTransposed(byCoefficients) ?? byCoefficients;
        var partials = byUnknowns.Transposed.Copy();
        var values = whitening.Transposed * (loads.Transposed * Matrix.Column(rightHandSide));
        return new(epoch, Vectors.Of(kept, row => values[row, 0] - (known?.Dot(partials.Row(row)) ?? 0)), partials);
    }

    /// <summary>Point loads on a sunflower's spiral, a column for each. At a low degree the patch is wider.</summary>
    private Matrix Loads(Vector3D centre)
    {
        double radius = Math.Min(1.5, Math.Max(PatchLayout.Degrees * Math.PI / 180, 10.0 / harmonics.MaxDegree));
        var points = Sunflower.Around(centre, radius, LoadsPerPatch).Select(direction => direction * Planet.Radius);
        var loads = new SolidHarmonics(harmonics).At([.. points]);
        loads.ScaleRows([.. harmonics.Terms.Select(term => Basis.Love.StokesPerMetre(term.Degree))]);
        return loads;
    }

    /// <summary>One epoch's part of a patch.</summary>
    private sealed record Equations(int Epoch, double[] Values, Matrix Partials);
}
