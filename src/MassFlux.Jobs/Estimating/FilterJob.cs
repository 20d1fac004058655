using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>Maps by Gaussian smoothing and destriping of Level-2 fields in files, by <see cref="ClassicFilter"/>.</summary>
/// <param name="Inputs">Files, folders or patterns of fields, and of their corrections.</param>
public sealed record FilterJob(params IReadOnlyList<string> Inputs) : EstimatorJob(Inputs)
{
    /// <summary>Metres at which the Gaussian falls to a half; zero for none. By default 300 km.</summary>
    public double? Radius { get; init; }

    /// <inheritdoc cref="ClassicFilter.Destripes"/>
    public bool Destripes { get; init; }

    /// <summary>The file of other load Love numbers.</summary>
    public string? Love { get; init; }

    private protected override EstimatorResult Execute(JobRun run)
    {
        var inputs = Open(run, default, [Love]);
        var files = inputs.Observations;
        if (ObservationFiles.KindOf(files) != ObservationKind.Fields)
        {
            throw new BadInputException(files[0].Name, "only gravity fields can be filtered", "Give these inputs to mascons or kalman");
        }

        var defaults = new ClassicFilter();
        var filter = new ClassicFilter
        {
            Reducer = ReadReducer(run, inputs),
            Love = NamedModels.Love(Love) ?? defaults.Love,
            Radius = Radius ?? defaults.Radius,
            Destripes = Destripes,
        };
        var fields = ObservationFiles.Read(files, new() { Period = Period }, new MemoryRunStore());
        return Finish(run, inputs, filter.Estimate(fields), TileScheme.Default);
    }
}
