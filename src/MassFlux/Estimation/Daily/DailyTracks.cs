using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;

namespace MassFlux.Estimation.Daily;

/// <summary>Tracks as the data of a run. A patch of them is the passes over one place.</summary>
internal sealed class DailyTracks(SelectedTracks tracks) : IDailyData
{
    private readonly int[] tuned = DailyTuning.TunedEpochs(tracks.Counts);
    private (Basis Basis, TrackOperator Operator)? built;

    public IReadOnlyList<Epoch> Epochs => tracks.Epochs;

    public IReadOnlyList<int> Counts => tracks.Counts;

    public IReadOnlyList<string> NoiseKinds => TrackNoise.Kinds;

    public string Digest(string earlier, int epoch) => tracks.Digest(earlier, epoch);

    public IEvidence On(Basis basis, double[] noise, Func<int, double[]>? reference) =>
        new TrackEvidence(tracks, Operator(basis), new(noise), reference);

    public double[]? GuessNoise()
    {
        var arcs = tuned.Take(3).SelectMany(tracks.Arcs).ToList();
        double size = Math.Sqrt(arcs.SelectMany(arc => arc.Values.Zip(arc.Scales, (value, scale) => Math.Pow(value / scale, 2))).Average());
        double rough = TrackScreening.Roughness(arcs) is > 0 and var found ? found : size;
        return rough > 0 ? Vectors.Of(NoiseKinds.Count, kind => rough * rough * (kind == 0 ? 1 : 0.03)) : null;
    }

    public IReadOnlyList<Func<PatchData>> Patches(Basis basis, Func<int, double[]>? reference)
    {
        var evidence = new TrackEvidence(tracks, Operator(basis), TrackNoise.White(1), reference);
        var places = DailyTuning.Places(basis.Domain, basis is TileBasis ? null : tracks.Region, tuned[^1]);

        // With few days a patch has to be wider, and then fewer of them hold all the data.
        List<Pass>[] chosen = [];
        foreach (var (degrees, count) in new[] { (DailyTuning.PatchDegrees, places.Length), (24, places.Length), (48, 4), (180, 1) })
        {
            chosen = Workers.Map(Math.Min(count, places.Length), i =>
                Passes(evidence.Operator, places[i].Centre, degrees, places[i].Epoch));
            if (chosen.Select(Rows).DefaultIfEmpty().Average() >= DailyTuning.PatchRows / 2)
            {
                break;
            }
        }

        return [.. chosen.Where(passes => passes.Count > 0).Select(passes => (Func<PatchData>)(() => Patch(evidence, passes)))];
    }

    private static int Rows(List<Pass> passes) => passes.Sum(pass => pass.Combinations.Columns);

    private static PatchData Patch(TrackEvidence evidence, List<Pass> passes)
    {
        var partials = new Matrix(Rows(passes), evidence.Size);
        var values = evidence.Equations(
            [.. passes.Select(pass => (pass.Arc, pass.Combinations.Transposed))],
            i => evidence.Reference?.Invoke(passes[i].Epoch),
            partials);
        return new(
            values.CopyColumn(0),
            [.. passes.SelectMany(pass => Enumerable.Repeat(pass.Epoch, pass.Combinations.Columns))],
            partials,
            [.. TrackNoise.Kinds.Select((_, kind) =>
                passes.Select(pass => TrackNoise.Projected(kind, pass.Arc.Arc.Seconds, pass.Combinations)).ToArray())]);
    }

    private TrackOperator Operator(Basis basis) =>
        (built = built is { } known && known.Basis == basis ? known : (basis, basis.Operator(tracks))).Value.Operator;

    /// <summary>The passes within an angle of a place, from the epochs nearest to a given one, until the patch is full.</summary>
    private List<Pass> Passes(TrackOperator partials, Vector3D centre, double degrees, double aroundEpoch)
    {
        var reduction = tracks.Selection.Reduction with { Compress = true };
        bool Inside(Vector3D position) => position.Direction.Dot(centre) >= double.CosPi(degrees / 180);
        var passes = new List<Pass>();
        foreach (int epoch in tuned.OrderBy(epoch => Math.Abs(epoch - aroundEpoch)).TakeWhile(_ => Rows(passes) < DailyTuning.PatchRows))
        {
            foreach (var arc in tracks.Arcs(epoch))
            {
                int first = Array.FindIndex(arc.Arc.A, Inside);
                if (first >= 0 && Rows(passes) < DailyTuning.PatchRows)
                {
                    var pass = arc[first..(first + arc.Arc.A.Skip(first).TakeWhile(Inside).Count())];
                    passes.Add(new(epoch, pass, reduction.Reduce(pass, noise: double.MaxValue, partials).Combinations));
                }
            }
        }

        return [.. passes.Where(pass => pass.Combinations.Columns > 0).OrderBy(pass => pass.Epoch)];
    }

    /// <param name="Combinations">Of the arc's samples, one to a column.</param>
    private sealed record Pass(int Epoch, MeasuredArc Arc, Matrix Combinations);
}
