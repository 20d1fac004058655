using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Formats.Normals;

/// <summary>What normal equations about the Earth's whole field are measured from.</summary>
internal static class NormalsBaseline
{
    /// <summary>The field that counts as no water; null for residuals.</summary>
    public static StokesField? Of(NormalFile[] files, Harmonics harmonics, Baseline baseline, Provenance record)
    {
        if (Array.Find(files, file => file.IsWhole != files[0].IsWhole) is { } other)
        {
            throw new BadInputException(
                other.Name,
                $"of this and {files[0].Name}, one is about the whole field and the other about residuals",
                "Give files of one kind");
        }

        if (!files[0].IsWhole)
        {
            if (baseline != Baseline.Default)
            {
                record.Warn("The normal equations are of residuals, which are left as they are; --baseline has no effect.");
            }

            return null;
        }

        if (baseline.Field is not null)
        {
            return baseline.Field.IsWhole && baseline.Field.MaxDegree >= harmonics.MaxDegree
                ? baseline.Corrected(new(), harmonics.MaxDegree, record)
                : throw new BadInputException(
                    baseline.Field.Source, $"this is no whole field of degree {harmonics.MaxDegree}", "Choose another --baseline");
        }

        if (files.Length == 1)
        {
            throw new BadInputException(
                files[0].Name, "one field less its own mean is zero", "Give a static field as --baseline, or more epochs");
        }

        var counted = files.Zip(baseline.Shares([.. files.Select(file => file.Epoch)], record)).Where(item => item.Second > 0).ToList();
        var mean = new StokesField(harmonics.MaxDegree);
        counted.ForEach(item => mean.Values.AsSpan()
            .AddScaled(item.First.Field(item.First.Solution ?? item.First.Origin!, harmonics.MaxDegree).Values, item.Second));
        if (counted.TrueForAll(item => item.First.Solution is not null && item.First.MaxDegree >= harmonics.MaxDegree))
        {
            return mean;
        }

        // Without estimates to average, the mean is the solution of all the period's equations together.
        var sum = new NormalEquations(harmonics.Count);
        var start = counted.MaxBy(item => item.First.MaxDegree).First;
        mean = start.Field(start.Origin!, harmonics.MaxDegree);
        counted.ForEach(item => item.First.AddTo(sum, harmonics, mean));
        try
        {
            double[] correction = Cholesky.Consuming(sum.Matrix).Solve(Matrix.Column(sum.RightHandSide)).CopyColumn(0);
            mean.Values.AsSpan().AddScaled(StokesField.Of(harmonics, correction).Values, 1);
            return mean;
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                null, "The normal equations of the baseline do not determine a mean field", "Give a static field as --baseline", error);
        }
    }
}
