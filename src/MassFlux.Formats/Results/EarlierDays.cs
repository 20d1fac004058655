using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats.Results;

/// <summary>Keeps a daily run that starts afresh from destroying days of an earlier one that its inputs cannot bring back.</summary>
/// <param name="inputs">All that they hold counts, also outside the chosen period.</param>
internal sealed class EarlierDays(string result, IReadOnlyList<InputFile> inputs)
{
    /// <summary>Only tracks are at stake, since a state has no copy of fields or normal equations.</summary>
    /// <param name="read">Days that the inputs are known to hold, which spares reading them again.</param>
    public void RequireThoseOfTheState(IEnumerable<int> read)
    {
        string state = RunFolder.PathFor(result);
        var held = Directory.Exists(state) ? new TrackSpool(new FolderStore(state)).Days.Except(read).Select(Day) : [];
        if (Lacking([.. held], orFields: false) is [_, ..] lost)
        {
            throw new BadInputException(
                state,
                $"the state holds tracks that the inputs lack, of {InWords(lost)}",
                $"Keep them by {Setting.Resuming}, give those days too, choose another output, or delete this folder to start afresh");
        }
    }

    /// <summary>For a run that is meant to extend the result, and finds no state. A file that is no result has no days to lose.</summary>
    public void RequireThoseOfTheResult()
    {
        var file = new InputFile(result);
        if (!File.Exists(result) || FormatDetection.ByMark(file) is not { IsNetCdf: true } || !ResultFile.IsOne(file))
        {
            return;
        }

        var earlier = ResultFile.Read(file);
        if (Lacking([.. earlier.Epochs.Where((_, k) => earlier.ObservationCounts?[k] != 0)], orFields: true) is [_, ..] lost)
        {
            throw new BadInputException(
                result,
                $"there is no state to resume from, and the result has maps that the inputs lack, of {InWords(lost)}",
                $"Put {RunFolder.PathFor(result)} back, give those days too, or choose another output");
        }
    }

    private static Epoch Day(int number) => new(Epoch.AfterOrigin(number), Epoch.AfterOrigin(number + 1));

    private static string InWords(List<Epoch> epochs) =>
        epochs is [var only] ? only.InWords : $"{epochs.Sum(epoch => epoch.Days):0} days from {Epoch.Covering(epochs).InWords}";

    /// <param name="orFields">Whether a field stands for the days of its month.</param>
    private List<Epoch> Lacking(List<Epoch> wanted, bool orFields)
    {
        if (wanted.Count == 0)
        {
            return [];
        }

        List<Epoch> given = ObservationFiles.KindOf(inputs) switch
        {
            ObservationKind.Tracks => [.. inputs.SelectMany(DaysOfTracks).Distinct().Select(Day)],
            ObservationKind.Normals => NormalFiles.Open(inputs).ConvertAll(set => set.Epoch),
            _ => orFields ? [.. GravityFiles.ReadFields(inputs).Select(field => field.Epoch).OfType<Epoch>()] : [],
        };
        return wanted.FindAll(epoch => !given.Exists(span => span.DaysSharedWith(epoch) > 0));
    }

    private static IEnumerable<int> DaysOfTracks(InputFile file) =>
        TracksFormat.Observables(file).SelectMany(observable => TracksFormat.Read(file, observable)).Select(sample => sample.Day);
}
