using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Formats.Level1B;

/// <summary>The AOD1B of one day. Its last hours lie between its own last epoch and the first of the next day's file.</summary>
internal sealed class DealiasingFiles
{
    private readonly Listing? own, next;

    /// <exception cref="BadInputException">Other days have a file and this one has none, which would put a jump into the water.</exception>
    public DealiasingFiles(Catalogue catalogue, DateTime day, IReadOnlyCollection<ForceKind> without)
    {
        var given = without.Contains(ForceKind.Dealiasing) ? [] : catalogue.Of(FileFormat.Dealiasing);
        var ofDay = given.FindAll(item => item.Day == day);
        if (given.Count > 0 && ofDay.Count != 1)
        {
            throw ofDay.Count == 0
                ? new BadInputException(
                    given.MinBy(item => (item.Day - day)!.Value.Duration())!.Name,
                    $"AOD1B is given for this file's day, but not for {day:yyyy-MM-dd}",
                    $"Add that day's file, or name dealiasing among {Setting.OmittedForces}")
                : new BadInputException(ofDay[0].Name, $"{ofDay[1].Name} is AOD1B of the same day", "Give the files of one release only");
        }

        // Releases differ in their means. A version of zero is unknown.
        if (given.Where(item => item.Version > 0).DistinctBy(item => item.Version).ToList() is [var one, var other, ..])
        {
            throw new BadInputException(one.Name, $"{other.Name} is AOD1B of another release", "Give the files of one release only");
        }

        own = ofDay.FirstOrDefault();
        next = given.Find(item => item.Day == day.AddDays(1));
    }

    /// <summary>Zero if the name does not tell; null without AOD1B.</summary>
    public int? Release => own?.Version;

    public bool EndsEarly => own is not null && next is null;

    public List<Listing> All => [.. new[] { own, next }.OfType<Listing>()];

    /// <param name="files">Opened for <see cref="All"/>.</param>
    public List<DealiasingField> Read(Dictionary<Listing, InputFile> files, int maxDegree) =>
    [
        .. All.SelectMany(item => DealiasingFormat.Read(files[item], maxDegree).Take(item == next ? 1 : int.MaxValue))
            .DistinctBy(field => field.Seconds)
            .OrderBy(field => field.Seconds),
    ];
}
