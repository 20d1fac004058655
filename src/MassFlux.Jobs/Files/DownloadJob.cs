using MassFlux.Archive;
using MassFlux.Earth;
using MassFlux.Formats.Files;

namespace MassFlux.Jobs;

/// <summary>What the archive has.</summary>
public enum ArchiveProduct
{
    /// <summary>The monthly fields, with the technical notes and GIA.</summary>
    Level2,

    /// <summary>The monthly means of the ocean model.</summary>
    Gad,

    /// <summary>The instruments' files, with AOD1B.</summary>
    Level1B,

    /// <summary>The model of atmosphere and ocean.</summary>
    Aod1B,
}

/// <summary>Who makes monthly fields.</summary>
public enum Centre
{
    /// <summary>The Center for Space Research, in Austin.</summary>
    Csr,

    /// <summary>The GFZ, in Potsdam.</summary>
    Gfz,

    /// <summary>The Jet Propulsion Laboratory, in Pasadena.</summary>
    Jpl,

    /// <summary>The Institute of Geodesy at TU Graz.</summary>
    Itsg,
}

/// <summary>What <see cref="DownloadJob"/> has done.</summary>
/// <param name="Source">The address that it asked.</param>
/// <param name="Fetched">The number of files that are new or renewed.</param>
/// <param name="Kept">The number of those that were up to date.</param>
/// <param name="Bytes">What was fetched.</param>
/// <param name="StillNeeded">The models that the files are of no use without, and that the archive does not have.</param>
public sealed record DownloadResult(Uri Source, int Fetched, int Kept, long Bytes, IReadOnlyList<string> StillNeeded) : JobResult;

/// <summary>Fetches the monthly fields and their corrections, or brings them up to date.</summary>
/// <param name="Output">The folder for the files.</param>
public sealed record DownloadJob(string Output) : Job<DownloadResult>
{
    private const int FailuresNamed = 10;

    private static readonly string[] BackgroundModels =
    [
        "a static field such as GGM05C from https://icgem.gfz.de/",
        "finals2000A.all from https://datacenter.iers.org/",
        "ocean tides such as fes2004_Cnm-Snm.dat from https://iers-conventions.obspm.fr/",
    ];

    /// <summary>What to fetch.</summary>
    public IReadOnlyList<ArchiveProduct> Products { get; init; } = [ArchiveProduct.Level2, ArchiveProduct.Gad];

    /// <summary>Whose fields. One that cannot be reached is left out with a warning. GAD is that of the first that has it.</summary>
    public IReadOnlyList<Centre> Centres { get; init; } = [Centre.Csr, Centre.Jpl, Centre.Itsg];

    /// <summary>By default all. Level-1B and AOD1B need one, since they are tens of megabytes a day.</summary>
    public Epoch? Period { get; init; }

    /// <summary>GFZ's archive, with ITSG's fields from TU Graz; or a mirror, which stands for both.</summary>
    public Uri Source { get; init; } = ArchiveClient.Isdc;

    /// <summary>How long the server may be silent.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    private bool WantsMonths => Products.Contains(ArchiveProduct.Level2) || Products.Contains(ArchiveProduct.Gad);

    private bool WantsDealiasing => Products.Contains(ArchiveProduct.Level1B) || Products.Contains(ArchiveProduct.Aod1B);

    private protected override DownloadResult Execute(JobRun run)
    {
        if (WantsDealiasing && Period is null)
        {
            throw new BadInputException(null, "Level-1B and AOD1B are tens of megabytes a day", $"Limit them to {Setting.Period}");
        }

        if (WantsMonths && Centres.Count == 0)
        {
            throw new BadInputException(null, "No centre is named", "Name at least one");
        }

        OutputFile.CheckWritable(Path.Combine(Output, Product.Fields.Folder, "field"), []);
        using var archive = new ArchiveClient(Source, Timeout);
        using var graz = new ArchiveClient(Source == ArchiveClient.Isdc ? ArchiveClient.Graz : Source, Timeout);
        var outcomes = WithoutLostCentres(run, Fetch(run, Find(run, archive, graz).GetAwaiter().GetResult()));
        RequireAll(run, outcomes);
        int fetched = outcomes.Count(outcome => outcome.Bytes is not null);
        string[] needed = Products.Contains(ArchiveProduct.Level1B) ? BackgroundModels : [];
        return new(archive.Source, fetched, outcomes.Length - fetched, outcomes.Sum(outcome => outcome.Bytes ?? 0), needed);
    }

    /// <summary>While one centre's fields are all there, the failures of a centre that is out of reach become a warning.</summary>
    private static Outcome[] WithoutLostCentres(JobRun run, List<(Batch Batch, Outcome[] Outcomes)> done)
    {
        static bool IsThere(Outcome outcome) => outcome.Failure is null;
        bool hasWholeCentre = done.Exists(part => part.Batch.HasFields && part.Outcomes.All(IsThere));
        List<Outcome> counted = [];
        foreach (var (batch, outcomes) in done)
        {
            bool isLost = hasWholeCentre && batch.IsOutOfReach(outcomes);
            counted.AddRange(outcomes.Where(outcome => !isLost || IsThere(outcome)));
            if (isLost)
            {
                var failed = Array.FindAll(outcomes, outcome => !IsThere(outcome));
                string files = $"{failed.Length} of the {outcomes.Length} {(batch.HasFields ? "fields" : "GAD files")} of {batch.Centre}";
                run.Warn($"{files} are left out: {failed[0].Failure!.Message}. Run the same command later to fetch them.");
            }
        }

        return [.. counted];
    }

    private static void RequireAll(JobRun run, Outcome[] outcomes)
    {
        var failed = Array.FindAll(outcomes, outcome => outcome.Failure is not null);
        foreach (var (file, _, failure) in failed.Take(FailuresNamed))
        {
            run.Error($"{file.Entry.Name}: {failure!.Message}.");
        }

        if (failed.Length > 0)
        {
            throw new BadInputException(
                null,
                $"{failed.Length} of the {outcomes.Length} files could not be fetched",
                "The others are saved. Run the same command again to fetch the rest");
        }
    }

    /// <summary>Batch by batch, so that a centre that is down does not stop the others.</summary>
    private List<(Batch Batch, Outcome[] Outcomes)> Fetch(JobRun run, List<Batch> batches)
    {
        double total = Math.Max(1, batches.Sum(batch => batch.Files.Count));
        List<(Batch Batch, Outcome[] Outcomes)> done = [];
        foreach (var batch in batches)
        {
            int before = done.Sum(part => part.Outcomes.Length);
            var progress = run.Progress.Part(before / total, (before + batch.Files.Count) / total);
            using var copy = new LocalCopy(Output, batch.Archive, run.Warn);
            done.Add((batch, copy.Update(batch.Files, progress).GetAwaiter().GetResult()));
        }

        return done;
    }

    private async Task<List<Batch>> Find(JobRun run, ArchiveClient archive, ArchiveClient graz)
    {
        // An archive that has nothing gets one error, and no warnings before it.
        List<Message> lacks = [];
        var layout = new IsdcLayout(archive, Period, lacks.Add);
        List<string> centres = [.. Centres.Distinct().Select(centre => centre.ToString().ToUpperInvariant())];
        var months = new MonthlyFiles(layout, new(graz, Period), centres, lacks.Add);
        var batches = WantsMonths ? await months.Find(Products.Contains(ArchiveProduct.Level2), Products.Contains(ArchiveProduct.Gad)) : [];
        var daily = Products.Contains(ArchiveProduct.Level1B) ? await layout.Level1B() : [];
        daily.AddRange(WantsDealiasing ? await layout.Dealiasing() : []);
        lacks.ForEach(run.Warn);
        return [.. batches, new(archive, [.. daily.DistinctBy(file => file.Path)])];
    }
}
