using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// Normal equations as the data of a run; their noise is the variance of unit weight. A patch of them is Cᵀn = CᵀN x + e, where the
/// columns of C are the fields of loads around one place and e has the covariance CᵀN C.
/// </summary>
internal sealed class DailyNormals(StokesEvidence stokes) : IDailyData
{
    /// <summary>Combinations with less weight than this share of the strongest are mostly about places far away.</summary>
    private const double Weakest = 1e-5;

    private const int LoadsPerPatch = 40;

    public IReadOnlyList<Epoch> Epochs => stokes.Evidence.Epochs;

    public IReadOnlyList<int> Counts => stokes.Evidence.Counts;

    public IReadOnlyList<string> NoiseKinds { get; } = ["unit_weight"];

    public string Digest(string earlier, int epoch) => RunStore.Key(earlier, $"{Epochs[epoch]} {stokes.Fingerprint(epoch)}".ToCharArray());

    public IEvidence On(Basis basis, double[] noise, Func<int, double[]>? reference) =>
        Evidence.Reweighted(basis.From(stokes), 1 / noise[0], reference);

    public double[] GuessNoise() => [1];

    public IReadOnlyList<Func<PatchData>> Patches(Basis basis, Func<int, double[]>? reference)
    {
        int[] tuned = DailyTuning.TunedEpochs(stokes.Evidence.Counts);
        var places = DailyTuning.Places(basis.Domain, null, tuned[^1]);
        var loads = Array.ConvertAll(places, place => Loads(place.Centre, basis.Love));
        var wanted = Array.ConvertAll(places, place =>
            tuned.OrderBy(epoch => Math.Abs(epoch - place.Epoch)).Take(DailyTuning.PatchRows / LoadsPerPatch).ToHashSet());
        var loading = basis is TileBasis ? new TileLoading(basis.Domain.All, stokes.Harmonics, basis.Love) : null;
        var parts = Array.ConvertAll(places, _ => new List<(int Epoch, double[] Values, Matrix Partials)>());

        // Each epoch is read once, for all the patches that have it.
        foreach (int epoch in tuned.Where(epoch => Array.Exists(wanted, epochs => epochs.Contains(epoch))))
        {
            using var scratch = new Scratch();
            var normals = Evidence.Alone(stokes.Evidence, epoch, scratch);
            Numerics.Kernels.Packing.MirrorLower(normals.Matrix.Lower);
            double[]? known = reference?.Invoke(epoch);
            Workers.For(places.Length, i =>
            {
                if (wanted[i].Contains(epoch))
                {
                    var (values, partials) = Equations(normals, loads[i], loading);
                    parts[i].Add((epoch, Vectors.Of(values.Length, row => values[row] - (known?.Dot(partials.Row(row)) ?? 0)), partials));
                }
            });
        }

        return [.. parts.Select(own => own.FindAll(part => part.Values.Length > 0))
            .Where(own => own.Count > 0)
            .Select(own => (Func<PatchData>)(() => new(
            [.. own.SelectMany(part => part.Values)],
            [.. own.SelectMany(part => Enumerable.Repeat(part.Epoch, part.Values.Length))],
            Matrix.SideBySide([.. own.Select(part => part.Partials.Transposed)]).Transposed.Copy(),
            [[.. own.Select(part => Matrix.Identity(part.Values.Length))]])))];
    }

    /// <summary>The combinations of the loads' equations that have white noise of unit variance.</summary>
    /// <param name="loading">Null if the unknowns are the coefficients themselves.</param>
    private static (double[] Values, Matrix Partials) Equations(NormalEquations normals, Matrix loads, TileLoading? loading)
    {
        var pulled = normals.Matrix.Lower * loads;
        var (weights, directions) = SymmetricEigen.Of(new(loads.Transposed * pulled));
        var whitening = directions.ColumnRange(0, weights.Count(weight => weight > Math.Max(0, Weakest * weights[0]))).Copy();
        whitening.ScaleColumns([.. weights.Take(whitening.Columns).Select(weight => 1 / Math.Sqrt(weight))]);
        var partials = pulled * whitening;
        if (loading is not null)
        {
            loading.ApplyTransposed(partials, partials = new(loading.TileCount, whitening.Columns));
        }

        return ((whitening.Transposed * (loads.Transposed * Matrix.Column(normals.RightHandSide))).CopyColumn(0), partials.Transposed.Copy());
    }

    /// <summary>Point loads on a sunflower's spiral, a column for each. At a low degree the patch is wider.</summary>
    private Matrix Loads(Vector3D centre, LoveNumbers love)
    {
        double radius = Math.Min(1.5, Math.Max(DailyTuning.PatchDegrees * Math.PI / 180, 10.0 / stokes.Harmonics.MaxDegree));
        var east = new Vector3D(-centre.Y, centre.X, 0).Direction;
        var north = centre.Cross(east);
        var loads = new SolidHarmonics(stokes.Harmonics).At([.. Enumerable.Range(0, LoadsPerPatch).Select(i =>
        {
            double angle = radius * Math.Sqrt((i + 0.5) / LoadsPerPatch);
            double turn = i * Math.PI * (3 - Math.Sqrt(5));
            return (centre * Math.Cos(angle) + (east * Math.Cos(turn) + north * Math.Sin(turn)) * Math.Sin(angle)) * Planet.Radius;
        })]);
        loads.ScaleRows([.. stokes.Harmonics.Terms.Select(term => love.StokesPerMetre(term.Degree))]);
        return loads;
    }
}
