using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>Puts epochs on the even steps that a process in time needs. Each step lists the epochs in it, and a gap lists none.</summary>
internal static class EpochSteps
{
    /// <summary>Steps of so many days from the first midnight. An epoch goes to the step that has its middle.</summary>
    public static List<(Epoch Epoch, int[] Members)> Every(IReadOnlyList<Epoch> epochs, int days)
    {
        if (UsualDays(epochs) is var own && own > 1.1 * days)
        {
            throw new BadInputException(
                null,
                FormattableString.Invariant($"The inputs' epochs of {own:G3} days are longer than --interval"),
                "Raise it, or leave it out");
        }

        var origin = epochs.Min(epoch => epoch.Start).Date;
        var members = Enumerable.Range(0, epochs.Count).ToLookup(k => (int)((epochs[k].Middle - origin).TotalDays / days));
        return [.. Enumerable.Range(0, members.Max(step => step.Key) + 1)
            .Select(step => (new Epoch(origin.AddDays(step * days), origin.AddDays((step + 1) * days)), members[step].ToArray()))];
    }

    /// <summary>The epochs as they are, in order of time, with a step for each that is missing between them.</summary>
    public static List<(Epoch Epoch, int[] Members)> AsTheyAre(IReadOnlyList<Epoch> epochs)
    {
        double usual = UsualDays(epochs);
        List<(Epoch, int[])> steps = [(epochs[0], [0])];
        for (int k = 1; k < epochs.Count; k++)
        {
            var from = epochs[k - 1].End;
            var hole = epochs[k].Start - epochs[k - 1].End;
            int missing = (int)Math.Round(hole.TotalDays / usual);
            steps.AddRange(Enumerable.Range(0, Math.Max(0, missing))
                .Select(i => (new Epoch(from + hole * i / missing, from + hole * (i + 1) / missing), Array.Empty<int>())));
            steps.Add((epochs[k], [k]));
        }

        return steps;
    }

    public static double UsualDays(IEnumerable<Epoch> epochs) => epochs.Select(epoch => epoch.Days).Median();
}
