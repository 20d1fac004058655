using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Observations;

namespace MassFlux.Jobs;

/// <summary>What is taken from observations to leave anomalies of water. Each file goes before one of its kind among the inputs.</summary>
public sealed record CorrectionOptions
{
    /// <summary>Technical Note 13, for the geocentre; one for each centre.</summary>
    public IReadOnlyList<string> Degree1 { get; init; } = [];

    /// <summary>Technical Note 14 or 11, for C₂₀ and C₃₀.</summary>
    public string? C20 { get; init; }

    /// <summary>
    /// Files of GIA rates, or "none". The first is removed, and the spread of all adds to its error. The default is the built-in
    /// ICE-6G_D for whole fields, and none for residuals.
    /// </summary>
    public IReadOnlyList<string> Gia { get; init; } = [];

    /// <summary>The period whose mean is removed. By default 2004 to 2009 if that is covered, and else all.</summary>
    public Epoch? BaselinePeriod { get; init; }

    /// <summary>The file of a static field to remove instead.</summary>
    public string? BaselineField { get; init; }

    /// <summary>The reference date of that field. By default its own date, and else the start of 2008.</summary>
    public DateTime? BaselineDate { get; init; }

    internal IEnumerable<string?> Files => [.. Degree1, C20, .. Gia.Select(NamedModels.GiaFile), BaselineField];

    internal Corrections Read(SortedInputs inputs)
    {
        static TechnicalNote Note(string path) => GravityFiles.ReadTechnicalNote(InputPaths.Single(path));
        var geocentre = Degree1.Count > 0 ? TechnicalNote.MeanOf([.. Degree1.Select(Note)]) : null;
        var zonals = C20 is null ? null : Note(C20);
        List<GiaRates> models = [.. Gia.Select(NamedModels.Gia)];
        return models.Count > 1 && models.Contains(GiaRates.None)
            ? throw new BadInputException(
                null, $"The word none cannot be combined with another value for {Setting.Gia}", "Give either none or models")
            : inputs.Complete(new(geocentre, zonals, models.FirstOrDefault()) { OtherGia = [.. models.Skip(1)] });
    }

    internal Baseline ReadBaseline(JobRun run)
    {
        if (BaselineField is not null)
        {
            return Baseline.Of(GravityFiles.ReadField(BaselineField), BaselineDate);
        }

        if (BaselineDate is not null)
        {
            run.Warn($"Without a static field as {Setting.Baseline}, {Setting.BaselineDate} has no effect.");
        }

        return BaselinePeriod is { } period ? Baseline.MeanOver(period) : Baseline.Default;
    }
}
