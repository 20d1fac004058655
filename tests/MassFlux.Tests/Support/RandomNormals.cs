using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Normals;

namespace MassFlux.Tests.Support;

/// <summary>
/// Made-up normal equations on uneven epochs: dense, all different, of very different weights, one singular and one a gap.
/// </summary>
internal sealed class RandomNormals
{
    public const int Gap = 3, Singular = 1;

    private const double Sigma = 2e-11;

    public RandomNormals(int maxDegree, int epochs, ulong seed = 5)
    {
        var random = new RandomStream(seed);
        Harmonics = new(maxDegree, 2);
        Epochs = [.. Enumerable.Range(0, epochs).Select(k => Samples.Day(2013).AddDays(11 * k)).Select((start, k) =>
            new Epoch(start, start.AddDays(11 - k % 4)))];
        Counts = [.. Epochs.Select((_, k) => k == Gap ? 0 : k == Singular ? Size / 2 : 3 * Size)];
        Designs = [.. Counts.Select(count => random.Normal(count, Size))];
        Array.ForEach(Designs, design => design.Scale(Math.Exp(0.7 * random.Normal()) / Sigma / Math.Sqrt(Size)));
        Values = [.. Designs.Select(design => random.Normal(design.Rows, 1))];
        Array.ForEach(Values, values => values.Scale(3));
    }

    public Harmonics Harmonics { get; }

    public Matrix[] Designs { get; }

    public Matrix[] Values { get; }

    public int Size => Harmonics.Count;

    public IReadOnlyList<Epoch> Epochs { get; }

    public IReadOnlyList<int> Counts { get; }

    /// <summary>The epochs that are no gap.</summary>
    public int[] Observed => [.. Enumerable.Range(0, Epochs.Count).Where(k => k != Gap)];

    public StokesNormals Stokes =>
        new(Harmonics, [.. Epochs.Select((epoch, k) => new EpochObservations(epoch, Size, Counts[k], Adding(k)))]);

    /// <summary>Of the epochs that are no gap.</summary>
    public StokesSeries InCovarianceForm() =>
        new DistributedNormals(Harmonics, [.. Stokes.Epochs.Where(epoch => !epoch.IsGap)], Communicator.Alone, new(), 0)
            .Run(Progress.None, (series, _) => series)!;

    /// <summary>Replaces the values by those of a field without noise, which has a column for each epoch.</summary>
    public void Observe(Matrix stokes) => Array.ForEach(Observed, k => Values[k] = Plain.Product(Designs[k], stokes.ColumnRange(k, 1)));

    /// <summary>As the files of GROOPS. Returns the paths of the matrices.</summary>
    public string[] Write(string folder) => Array.ConvertAll(Observed, k =>
    {
        var normals = new NormalEquations(Size);
        AddTo(normals, k);
        OutputFile.WriteAll(NormalsOutput.Files(folder, Epochs[k], normals, Harmonics, asSinex: false));
        return Path.Combine(folder, $"normals_{DatesInNames.Of(Epochs[k])}.dat");
    });

    public void AddTo(NormalEquations normals, int epoch) => Adding(epoch)(normals, null);

    private Action<NormalEquations, double[]?> Adding(int epoch) => (normals, removed) =>
    {
        var values = Values[epoch].Copy();
        values.Add(Plain.Product(Designs[epoch], Matrix.Column(removed ?? new double[Size])), -1);
        normals.Add(Designs[epoch], values);
    };
}
