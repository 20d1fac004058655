using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>A step in time, and the places of the epochs that fall in it. A gap has none.</summary>
internal sealed record EpochStep(Epoch Epoch, int[] Members)
{
    public bool IsGap => Members.Length == 0;
}

/// <summary>Puts epochs on the even steps that a process in time needs.</summary>
internal static class EpochSteps
{
    /// <summary>Steps of so many days from the first midnight. An epoch goes to the step that has its middle.</summary>
    public static List<EpochStep> Every(IReadOnlyList<Epoch> epochs, int days)
    {
        double usual = TypicalDays(epochs);
        if (usual > 1.1 * days)
        {
            throw new BadInputException(
                null,
                FormattableString.Invariant($"The inputs' epochs of {usual:G3} days are longer than the {days} that are asked for"),
                $"Raise {Setting.Interval}, or leave it out");
        }

        var origin = epochs.Min(epoch => epoch.Start).Date;
        var members = Enumerable.Range(0, epochs.Count).ToLookup(k => (int)((epochs[k].Middle - origin).TotalDays / days));
        EpochStep Step(int number) => new(new(origin.AddDays(number * days), origin.AddDays((number + 1) * days)), [.. members[number]]);
        return [.. Enumerable.Range(0, members.Max(step => step.Key) + 1).Select(Step)];
    }

    /// <summary>The epochs as they are, in order of time, with a step for each that is missing between them.</summary>
    public static List<EpochStep> AsTheyAre(IReadOnlyList<Epoch> epochs)
    {
        double usual = TypicalDays(epochs);
        List<EpochStep> steps = [new(epochs[0], [0])];
        for (int k = 1; k < epochs.Count; k++)
        {
            var start = epochs[k - 1].End;
            var hole = epochs[k].Start - start;
            int missing = (int)Math.Round(hole.TotalDays / usual);
            for (int i = 0; i < missing; i++)
            {
                steps.Add(new(new(start + hole * i / missing, start + hole * (i + 1) / missing), []));
            }

            steps.Add(new(epochs[k], [k]));
        }

        return steps;
    }

    public static double TypicalDays(IEnumerable<Epoch> epochs) => epochs.Select(epoch => epoch.Days).Median();
}
