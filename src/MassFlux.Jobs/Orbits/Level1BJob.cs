using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Observations.Level1B;
using MassFlux.Orbits;

namespace MassFlux.Jobs;

/// <summary>The models that orbits were integrated in.</summary>
/// <param name="Gravity">The file of the field.</param>
/// <param name="MaxDegree">Where that was cut.</param>
/// <param name="EarthOrientation">Its file.</param>
/// <param name="OceanTides">Their file; null if there were none.</param>
/// <param name="Applied">The forces that were modelled.</param>
public sealed record AppliedModels(
    string Gravity, int MaxDegree, string EarthOrientation, string? OceanTides, IReadOnlyList<ForceKind> Applied)
{
    internal static AppliedModels Of(Background background, Catalogue catalogue, bool withAccelerometer)
    {
        bool IsGiven(ForceKind kind) => kind switch
        {
            ForceKind.OceanTides => background.OceanTides is not null,
            ForceKind.Dealiasing => catalogue.Of(FileFormat.Dealiasing).Count > 0,
            _ => kind != ForceKind.Accelerometer || withAccelerometer,
        };
        return new(
            background.Field.Source,
            Math.Min(background.MaxDegree, background.Field.MaxDegree),
            background.Orientation.Source,
            background.OceanTides?.Source,
            [.. Enum.GetValues<ForceKind>().Where(IsGiven).Except(background.Without)]);
    }
}

/// <summary>A job that fits orbits to the instruments' own files.</summary>
/// <typeparam name="TResult">What it gives.</typeparam>
public abstract record Level1BJob<TResult> : Job<TResult>
    where TResult : JobResult
{
    private protected Level1BJob(IReadOnlyList<string> inputs) => Inputs = inputs;

    /// <summary>Level-1B files or daily bundles, AOD1B and the other models: files, folders or patterns.</summary>
    public IReadOnlyList<string> Inputs { get; init; }

    /// <summary>The only days to fit.</summary>
    public Epoch? Period { get; init; }

    /// <summary>The background models. A model that is named here overrides one among the inputs.</summary>
    public BackgroundFiles Models { get; init; } = new();

    /// <summary>The highest degree of the field, the ocean tides and AOD1B that is used.</summary>
    public int MaxDegree { get; init; } = BackgroundFiles.DefaultDegree;

    /// <summary>The longest arc. By default 45 minutes for residuals, and 30 for orbits alone.</summary>
    public double? ArcMinutes { get; init; }

    /// <summary>The forces to leave out.</summary>
    public IReadOnlyList<ForceKind> Without { get; init; } = [];

    private protected static BadInputException NothingToFit(Message what) =>
        new(null, $"No {what} is among the inputs", "See docs/level1b.md for the files that are needed");

    private protected bool IsInPeriod(DateTime day) => Period?.Contains(day) != false;

    private protected Catalogue ListInputs(JobRun run)
    {
        Ranges.RequireDegree(MaxDegree);
        var catalogue = Catalogue.Of(InputPaths.Expand(Inputs), run.Ranks);
        catalogue.Problems.ForEach(problem => run.Warn(problem));
        return catalogue;
    }

    /// <returns>The models, and the warnings that hold if anything can be fitted.</returns>
    private protected (Background, List<Message>) ReadBackground(Catalogue catalogue, List<DateTime> days)
    {
        var orientation = Models.ReadOrientation(days, catalogue) ?? throw new BadInputException(
            null, "No Earth orientation is among the inputs", $"Give finals2000A.all of the IERS as {Setting.EarthOrientation}");
        var field = Models.ReadField(catalogue) ?? throw new BadInputException(
            null, "No gravity field is among the inputs", $"Give one from ICGEM as {Setting.Gravity}");
        var tides = Without.Contains(ForceKind.OceanTides) ? null : Models.ReadTides(MaxDegree, catalogue);
        (bool Applies, string Text)[] notes =
        [
            (tides is null && !Without.Contains(ForceKind.OceanTides), "No ocean tides are given, so they stay in the residuals."),
            (catalogue.Of(FileFormat.Dealiasing).Count == 0 && !Without.Contains(ForceKind.Dealiasing),
                "No AOD1B is given, so the atmosphere and the ocean stay in the residuals."),
            (field.MaxDegree < Math.Min(MaxDegree, BackgroundCheck.LeastUsefulDegree),
                $"{field.Source} ends at degree {field.MaxDegree}, so the higher degrees of the Earth's field remain in the residuals."),
            (field.Variations.Count > 0,
                $"{field.Source} varies with time, so its trends and seasons will be missing from the maps."),
            (days.Exists(orientation.Predicts), $"{orientation.Source} has only predictions for the last days."),
        ];
        Background background = new(field, MaxDegree, orientation, tides) { Without = [.. Without] };
        return (background, [.. notes.Where(note => note.Applies).Select(note => note.Text)]);
    }
}
