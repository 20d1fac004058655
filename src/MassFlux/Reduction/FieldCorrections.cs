using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Reduction;

/// <summary>
/// Makes the <see cref="Corrections"/> to a field of Stokes coefficients. Their GIA is that of a <see cref="GiaChoice"/>, so here none
/// is the same as null.
/// </summary>
internal static class FieldCorrections
{
    /// <summary>From here on the pairs had one working accelerometer, and their own C₃₀ is poor (Loomis et al. 2020).</summary>
    public static readonly DateTime SingleAccelerometer = new(2016, 8, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>The values of the notes that replace a field's own.</summary>
    public static IEnumerable<NoteValue> Replacements(this Corrections corrections, Epoch epoch, int maxDegree)
    {
        if (corrections.Degree1 is { } geocentre)
        {
            yield return geocentre.For(epoch, 1, 0);
            yield return geocentre.For(epoch, 1, 1);
            yield return geocentre.For(epoch, 1, 1, isSine: true);
        }

        if (corrections.C20 is { } zonals)
        {
            yield return zonals.For(epoch, 2, 0);
            if (maxDegree >= 3 && zonals.Gives(3, 0) && epoch.Middle >= SingleAccelerometer)
            {
                yield return zonals.For(epoch, 3, 0);
            }
        }
    }

    /// <summary>A corrected copy. Degree 0 is set to zero, because the Earth keeps its mass.</summary>
    /// <param name="epoch">Null for a static field, which the notes do not apply to.</param>
    public static StokesField Apply(this Corrections corrections, StokesField field, Epoch? epoch, DateTime time, int maxDegree)
    {
        var corrected = field.ToDegree(maxDegree);

        // TN-13 is an anomaly already.
        ClearUpTo(corrections.Degree1 is null ? 0 : 1, corrected);
        foreach (var note in epoch is { } span ? corrections.Replacements(span, maxDegree) : [])
        {
            corrected[note.Degree, note.Order, note.IsSine] = note.Value;
        }

        if (corrections.Gia?.PerYear.ToDegree(maxDegree) is { } rates)
        {
            // TN-13 has had its share of GIA removed.
            ClearUpTo(1, rates);
            corrected.Values.AsSpan().AddScaled(rates.Values, -Epoch.YearsSinceOrigin(time));
        }

        return corrected;
    }

    public static void RequireRightNotes(this Corrections corrections)
    {
        if (corrections.Degree1 is { } geocentre && !geocentre.Gives(1, 0))
        {
            throw new BadInputException(
                geocentre.Source, $"{geocentre.Name} holds no degree 1", $"Give Technical Note 13 as {Setting.Degree1}");
        }

        if (corrections.C20 is { } zonals && !zonals.Gives(2, 0))
        {
            throw new BadInputException(zonals.Source, $"{zonals.Name} holds no C20", $"Give Technical Note 14 or 11 as {Setting.C20}");
        }
    }

    /// <summary>Says which notes are used, and what follows from each that is missing.</summary>
    /// <param name="hasOwnDegree1">Whether the observations carry a degree 1 themselves.</param>
    public static Provenance DescribeNotes(this Corrections corrections, bool hasOwnDegree1)
    {
        var (degree1, c20, _) = corrections;
        return Provenance.None
            .With("correction_degree1", degree1?.Source ?? (hasOwnDegree1 ? "as in the fields" : "none"))
            .With("correction_c20", c20?.Source ?? "none")
            .WithWarningIf(degree1 is null && hasOwnDegree1, $"Without {Setting.Degree1}, the degree 1 of the fields themselves is used.")
            .LimitedIf(
                degree1 is null && !hasOwnDegree1,
                LimitationKind.Degree1,
                $"Without {Setting.Degree1}, the geocentre is not observed, and continental series are less certain")
            .LimitedIf(
                c20 is null, LimitationKind.LowDegrees, $"Without {Setting.C20}, the poor C20 and C30 that GRACE itself measures are used");
    }

    /// <summary>Each coefficient that a note replaces, with the first day on which it does.</summary>
    public static Provenance DescribeReplaced(this Corrections corrections, IEnumerable<Epoch> epochs, int maxDegree)
    {
        var lines = epochs
            .SelectMany(epoch => corrections.Replacements(epoch, maxDegree).Select(note => (epoch.Start, Note: note)))
            .DistinctBy(item => (item.Note.Degree, item.Note.Order, item.Note.IsSine))
            .Select(item => FormattableString.Invariant(
                $"{(item.Note.IsSine ? 'S' : 'C')}{item.Note.Degree}{item.Note.Order} from {item.Start:yyyy-MM-dd}"));
        return corrections.HasNotes ? Provenance.None.With("correction_replaced", string.Join('\n', lines)) : Provenance.None;
    }

    private static void ClearUpTo(int degree, StokesField field)
    {
        foreach (var (n, m, isSine) in new Harmonics(degree).Terms)
        {
            field[n, m, isSine] = 0;
        }
    }
}
