using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>What must be done to a Level-2 field before it tells of water alone. Each part may be left out.</summary>
/// <param name="Degree1">The geocentre's motion, from TN-13.</param>
/// <param name="C20">C₂₀ and C₃₀ from laser ranging, from TN-14, or C₂₀ alone, from TN-11.</param>
/// <param name="Gia">Glacial isostatic adjustment.</param>
public sealed record Corrections(TechnicalNote? Degree1 = null, TechnicalNote? C20 = null, GiaRates? Gia = null)
{
    /// <summary>From here on the pairs had one working accelerometer, and their own C₃₀ is poor (Loomis et al. 2020).</summary>
    private static readonly DateTime SingleAccelerometer = new(2016, 8, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>The values of the notes that replace a field's own.</summary>
    internal IEnumerable<NoteValue> Replacements(Epoch epoch, int maxDegree)
    {
        if (Degree1 is not null)
        {
            yield return Degree1.For(epoch, 1, 0);
            yield return Degree1.For(epoch, 1, 1);
            yield return Degree1.For(epoch, 1, 1, isSine: true);
        }

        if (C20 is not null)
        {
            yield return C20.For(epoch, 2, 0);
            if (maxDegree >= 3 && C20.Gives(3, 0) && epoch.Middle >= SingleAccelerometer)
            {
                yield return C20.For(epoch, 3, 0);
            }
        }
    }

    /// <summary>A corrected copy. Degree 0 is set to zero, because the Earth keeps its mass.</summary>
    /// <param name="epoch">Null for a static field, which the notes do not apply to.</param>
    internal StokesField Apply(StokesField field, Epoch? epoch, DateTime time, int maxDegree)
    {
        var corrected = field.ToDegree(maxDegree);
        corrected[0, 0] = 0;
        if (Degree1 is not null)
        {
            // TN-13 is an anomaly already.
            corrected[1, 0] = corrected[1, 1] = corrected[1, 1, isSine: true] = 0;
        }

        foreach (var row in epoch is { } span ? Replacements(span, maxDegree) : [])
        {
            corrected[row.Degree, row.Order, row.IsSine] = row.Value;
        }

        if (Gia?.PerYear.ToDegree(maxDegree) is { } rates)
        {
            // TN-13 has had its share removed.
            rates[0, 0] = rates[1, 0] = rates[1, 1] = rates[1, 1, isSine: true] = 0;
            corrected.Values.AsSpan().AddScaled(rates.Values, -Epoch.YearsSinceOrigin(time));
        }

        return corrected;
    }

    internal void Check()
    {
        if (Degree1 is not null && !Degree1.Gives(1, 0))
        {
            throw new BadInputException(Degree1.Source, $"{Degree1.Name} holds no degree 1", "Give Technical Note 13 as --degree1");
        }

        if (C20 is not null && !C20.Gives(2, 0))
        {
            throw new BadInputException(C20.Source, $"{C20.Name} holds no C20", "Give Technical Note 14 or 11 as --c20");
        }
    }

    /// <param name="inFields">Whether the fields carry a degree 1 of their own.</param>
    internal void DescribeDegree1(bool inFields, Provenance record)
    {
        record.Set("correction_degree1", Degree1?.Source ?? (inFields ? "as in the fields" : "none"));
        if (Degree1 is null)
        {
            string consequence = inFields ? "the fields' own is used" : "it is not observed and continental series are less certain";
            record.Warn($"No correction was supplied for degree 1 (--degree1), so {consequence}.");
        }
    }

    /// <summary>Records C₂₀ and GIA.</summary>
    internal void Describe(int maxDegree, Provenance record)
    {
        if (Gia?.PerYear.MaxDegree < maxDegree)
        {
            record.Warn($"{Gia.Source} ends at degree {Gia.PerYear.MaxDegree}, so GIA is left in the degrees above.");
        }

        Note("c20", C20?.Source, "C20 and C30 (--c20), so GRACE's own poor C20 stands in, with a low weight");
        Note("gia", Gia?.Source, "GIA (--gia), so trends include the rebound of the solid Earth");

        void Note(string name, string? source, string consequence)
        {
            record.Set($"correction_{name}", source ?? "none");
            if (source is null)
            {
                record.Warn($"No correction was supplied for {consequence}.");
            }
        }
    }
}
