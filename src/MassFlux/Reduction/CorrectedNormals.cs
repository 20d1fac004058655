using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;

namespace MassFlux.Reduction;

/// <summary>
/// The corrections of Level-2 fields, made to full normal equations. Those are about anomalies already, so each correction counts
/// from its own value at the baseline. C₃₀ is not replaced, because the notes do not give it for the usual baseline.
/// </summary>
internal sealed class CorrectedNormals
{
    private readonly Corrections corrections;
    private readonly IReadOnlyList<Epoch> epochs;
    private readonly Harmonics all;

    /// <summary>For each epoch, the notes' degree 1 and C₂₀ less GIA, and in the other coefficients just less GIA.</summary>
    private readonly Matrix changes;

    /// <param name="epochs">Those that have observations.</param>
    public CorrectedNormals(Corrections corrections, Baseline baseline, IReadOnlyList<Epoch> epochs, int maxDegree)
    {
        corrections.Check();
        this.corrections = corrections;
        this.epochs = epochs;
        all = new(maxDegree);
        var withoutC20 = corrections with { C20 = null };
        changes = Matrix.SideBySide([.. epochs.Select(epoch =>
        {
            var change = withoutC20.Apply(new(maxDegree), epoch, epoch.Middle, maxDegree);
            change[2, 0] += corrections.C20?.For(epoch, 2, 0).Value ?? 0;
            return Matrix.Column(change.Values);
        })]);

        // What a baseline has to say about itself is recorded where the equations are read.
        var zero = baseline.Field is null ? changes * Matrix.Column(baseline.Shares(epochs, new())) : AtField(baseline);
        changes.AddProduct(zero, Matrix.Of(1, epochs.Count, (_, _) => 1), -1);
    }

    /// <param name="isWhole">Whether the equations are about the Earth's whole field. Residuals may well be free of GIA already.</param>
    public void Describe(bool isWhole, Provenance record)
    {
        if (isWhole || corrections != new Corrections())
        {
            corrections.DescribeDegree1(inFields: false, record);
            corrections.Describe(all.MaxDegree, record);
        }

        if (epochs.Any(epoch => corrections.Replacements(epoch, all.MaxDegree).Any(row => row.Degree == 3)))
        {
            record.Warn($"Normal equations keep their own C30; only C20 is taken from {corrections.C20!.Source}.");
        }
    }

    /// <summary>The equations with C₂₀ eliminated and observed by the note instead, and without GIA.</summary>
    /// <param name="stokes">With the same epochs, and no gaps.</param>
    public StokesEvidence Apply(StokesEvidence stokes)
    {
        var (harmonics, source) = stokes;
        int[] places = harmonics.PlacesIn(all);
        int c20 = harmonics.IndexOf(2, 0);
        return corrections is { C20: null, Gia: null } ? stokes : new(harmonics, new Evidence(source.Size, epochs, source.Counts, Add));

        void Add(NormalEquations normals, int k)
        {
            using var scratch = new Scratch();
            var own = Evidence.Alone(source, k, scratch);
            if (corrections.C20?.For(epochs[k], 2, 0) is { } note)
            {
                // The note's value is then among the changes, which are added to what the equations say.
                Eliminate(own, c20);
                own.Matrix[c20, c20] = 1 / Math.Max(note.Sigma * note.Sigma, CoefficientNoise.LeastVariance);
            }

            normals.Matrix.Add(own.Matrix);
            normals.RightHandSide.AsSpan().AddScaled(own.RightHandSide, 1);
            normals.RightHandSide.AsSpan().AddScaled(own.Matrix.Times([.. places.Select(place => changes[place, k])]), 1);
        }
    }

    /// <summary>The evidence with degree 1 observed by its note, if there is one.</summary>
    public StokesSeries WithDegree1(StokesSeries evidence)
    {
        var values = evidence.Values.Copy();
        CoefficientNoise Observed(CoefficientNoise noise, TechnicalNote note)
        {
            changes.Row(noise.IndexIn(all)).CopyTo(values.Row(noise.IndexIn(all)));
            return new(1, noise.Order, noise.IsSine, [.. epochs.Select(epoch =>
                Math.Pow(note.For(epoch, 1, noise.Order, noise.IsSine).Sigma, 2))]);
        }

        List<CoefficientNoise> noises =
            [.. evidence.CoefficientNoises.Select(noise => noise.Degree == 1 && corrections.Degree1 is { } note ? Observed(noise, note) : noise)];
        return evidence with { Values = values, CoefficientNoises = noises };
    }

    /// <summary>Leaves the parameter's row, column and right side zero.</summary>
    private static void Eliminate(NormalEquations normals, int parameter)
    {
        double[] column = Vectors.Of(normals.Size, i => normals.Matrix[i, parameter]);
        if (column[parameter] > 0)
        {
            normals.Matrix.AddGram(Matrix.Column(column).Transposed, -1 / column[parameter]);
            normals.RightHandSide.AsSpan().AddScaled(column, -normals.RightHandSide[parameter] / column[parameter]);
        }
    }

    private Matrix AtField(Baseline baseline)
    {
        StokesField With(Corrections chosen) => baseline.Corrected(chosen, all.MaxDegree, new());
        var zero = With(corrections with { C20 = null });
        var plain = With(new());
        plain[1, 0] = plain[1, 1] = plain[1, 1, isSine: true] = 0;
        zero.Values.AsSpan().AddScaled(plain.Values, -1);
        zero[2, 0] = corrections.C20 is null ? zero[2, 0] : With(corrections)[2, 0];
        return Matrix.Column(zero.Values);
    }
}
