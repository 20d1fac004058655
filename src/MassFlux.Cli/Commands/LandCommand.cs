using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;

namespace MassFlux.Cli.Commands;

/// <summary>A command that sets the land model up, perhaps calibrates it, runs it and writes its folder.</summary>
internal abstract class LandCommand : Subcommand
{
    private readonly GaugeFlags gauges = new();

    protected LandCommand(Terminal terminal, string name, string description, string example, bool needsBasinsAndPeriod)
        : base(terminal, name, description, example)
    {
        Land = new(needsBasinsAndPeriod);
        Validators.Add(Land.CheckUsage);
        gauges.AddRules(this);
    }

    protected LandFlags Land { get; }

    protected Option<int?> Seed { get; } = SharedFlags.Seed("Of the perturbations and of the calibration's search");

    protected IEnumerable<Option> LandOptions => [.. Land.Options, .. gauges.Options, Seed];

    /// <summary>The output folder, once it is known that it can be written.</summary>
    protected string Folder(ParseResult parsed, params IEnumerable<string?> otherInputs) =>
        Land.Folder(parsed, parsed.Has(gauges.Period), [.. gauges.Files(parsed), .. otherInputs]);

    /// <param name="storage">Gives the observed anomalies in a period.</param>
    /// <param name="calibrationShare">Of the whole time, if there is a calibration.</param>
    protected JsonObject Run(
        ParseResult parsed,
        string folder,
        LandDomain domain,
        Func<Epoch, IEnumerable<StorageObservation>> storage,
        double calibrationShare,
        Func<CatchmentModel, Progress, LandResult> run)
    {
        var period = parsed.GetValue(gauges.Period);
        var inputs = Land.Inputs(parsed) with { Calibration = period };
        var progress = new Progress(Terminal).Part(0, 1, "reading the forcing");
        var flows = gauges.Read(parsed, domain, inputs.Spelling, Warn);
        var model = inputs.Read(domain);
        FittedValue[] fitted = [];
        if (period is { } years)
        {
            uint seed = (uint?)parsed.GetValue(Seed) ?? 1;
            (var parameters, fitted) =
                new Calibration(model, years, flows, storage(years)).Run(seed, progress.Part(0, calibrationShare, "calibrating"));
            model = model.With(parameters, Provenance.None.With("calibration", years.ToString()));
            progress = progress.Part(calibrationShare, 1);

            // The trials' weather makes room for the run.
            GC.Collect();
        }

        var result = run(model, progress);
        Terminal.Warn(result.Provenance);
        LandFiles.Write(result.With(History(parsed)), folder);
        if (fitted.Length > 0)
        {
            OutputFile.WriteText(Path.Combine(folder, LandFolder.Parameters), writer => LandParameterCsv.Write(writer, fitted, model));
        }

        return LandSummary.Of(folder, model.Setup, result, flows, period);
    }
}
