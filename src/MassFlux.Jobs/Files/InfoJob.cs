using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Numerics;

namespace MassFlux.Jobs;

/// <summary>What <see cref="InfoJob"/> finds.</summary>
/// <param name="Files">Those that can be read.</param>
/// <param name="Faults">Why each of the others cannot.</param>
public sealed record InfoResult(IReadOnlyList<FileDescription> Files, IReadOnlyList<BadInputException> Faults) : JobResult;

/// <summary>Reads each file whole, and says what it is. One that cannot be read does not hide the others.</summary>
/// <param name="Paths">Files, folders or patterns.</param>
public sealed record InfoJob(params IReadOnlyList<string> Paths) : Job<InfoResult>
{
    /// <summary>How the tables write their dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    private protected override InfoResult Execute(JobRun run)
    {
        List<BadInputException> faults = [];
        var files = InputPaths.Expand(Paths, Spelling, faults.Add);
        var outcomes = Workers.Map(files.Count, i => Attempt(files[i], inBundle: false)).SelectMany(each => each).ToList();
        faults.AddRange(outcomes.Select(outcome => outcome.Fault).OfType<BadInputException>());
        return new([.. outcomes.Select(outcome => outcome.File).OfType<FileDescription>()], faults);
    }

    /// <summary>A bundle stands for its members. Producers put reports among them, so an unknown one is no fault.</summary>
    private static List<(FileDescription? File, BadInputException? Fault)> Attempt(InputFile file, bool inBundle)
    {
        try
        {
            var format = FormatDetection.Detect(file);
            return format == FileFormat.Tar ? [.. TarBundle.Members(file).SelectMany(member => Attempt(member, inBundle: true))]
                : [(format == FileFormat.Unknown && inBundle ? new(file.Name, format.Name) : FileDescriptions.Of(file, format), null)];
        }
        catch (BadInputException error)
        {
            return [(null, error)];
        }
    }
}
