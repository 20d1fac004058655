using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;

namespace MassFlux.Jobs;

/// <summary>A job that sets the land model up, perhaps calibrates it, runs it and writes its folder.</summary>
public abstract record LandJob : Job<LandJobResult>
{
    private protected LandJob()
    {
    }

    /// <summary>Files, folders or patterns: NetCDF of ERA5, MERRA-2 or GLDAS, or stations as CSV.</summary>
    public required IReadOnlyList<string> Forcing { get; init; }

    /// <summary>The basins to model. They may lie inside each other.</summary>
    public IReadOnlyList<BasinInput> Basins { get; init; } = [];

    /// <summary>The folder for the daily series and maps; null for none.</summary>
    public string? Output { get; init; }

    /// <summary>The first midnight. By default that of the forcing.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The midnight after the last day. By default that of the forcing.</summary>
    public DateTime? End { get; init; }

    /// <summary>A table of soil, vegetation and lakes. By default they are built in.</summary>
    public string? Parameters { get; init; }

    /// <summary>A table of the river network. By default the rivers run downhill to the outlet.</summary>
    public string? Rivers { get; init; }

    /// <summary>A map of heights in NetCDF. By default ETOPO5.</summary>
    public string? Elevation { get; init; }

    /// <summary>Where the basins drain. By default each at its lowest cell.</summary>
    public IReadOnlyList<Station> Outlets { get; init; } = [];

    /// <summary>The size of the cells in degrees. By default 1.</summary>
    public double? GridStep { get; init; }

    /// <summary>The model's step, of 1, 2 or 3 hours. By default 3.</summary>
    public int? StepHours { get; init; }

    /// <summary>What ERA5's amounts are sums over. By default as the files show.</summary>
    public Accumulation? Accumulation { get; init; }

    /// <summary>How the tables write their dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    /// <summary>Records of the flow at the basins' outlets, each as FILE or BASIN=FILE, to score or fit the model.</summary>
    public IReadOnlyList<string> Gauges { get; init; } = [];

    /// <summary>The only period in which the model is fitted to the gauges, and to the storage; null to fit nothing.</summary>
    public Epoch? Calibration { get; init; }

    /// <summary>The seed of the perturbations and of the calibration's search.</summary>
    public uint Seed { get; init; } = 1;

    private protected LandInputs Inputs => new(Forcing)
    {
        Parameters = Parameters,
        Rivers = Rivers,
        Elevation = Elevation,
        Outlets = [.. Outlets.Select(outlet => (outlet.Longitude, outlet.Latitude))],
        Start = Start,
        End = End,
        StepsPerDay = 24 / StepHours ?? LandSetup.DefaultStepsPerDay,
        Accumulation = Accumulation,
        Spelling = Spelling,
        Calibration = Calibration,
    };

    private protected LandDomain ReadDomain(JobRun run) => Basins.Count > 0
        ? LandDomain.Of(BasinInput.Read(Basins, run), GridStep ?? 1)
        : throw new BadInputException(null, "The land model needs a basin or a site", $"Give {Setting.Basins}");

    /// <summary>Makes sure of the steps, and that the folder's files can be written and are none of the inputs.</summary>
    private protected void Check(params IEnumerable<string?> otherInputs)
    {
        Ranges.Require(Setting.Step, StepHours, 1, 3);
        Ranges.RequireGridStep(GridStep);
        if (Output is null)
        {
            return;
        }

        IEnumerable<string?> inputs =
        [
            .. Forcing, .. Basins.SelectMany(basin => basin.Files), Parameters, Rivers, Elevation, .. Gauges.Select(RiverGaugeFile.PathOf),
            .. otherInputs,
        ];
        var names = Calibration is null ? LandFolder.Files : LandFolder.Files.Append(LandFolder.Parameters);
        OutputFile.CheckWritable([.. names.Select(name => Path.Combine(Output, name))], inputs);

        // Parameters that an earlier run has fitted would pass for this run's, unless it uses them.
        string fitted = Path.Combine(Output, LandFolder.Parameters);
        bool areUsed = Parameters is not null && OutputFile.IsSame(Parameters, fitted);
        if (Calibration is null && !areUsed && File.Exists(fitted) && LandFolderReader.IsFolder(Output))
        {
            throw new BadInputException(
                fitted,
                "these parameters are left from an earlier run, and would be mistaken for this run's",
                $"Give them as {Setting.Parameters}, move them, or choose another output");
        }
    }

    /// <param name="storage">Gives the observed anomalies in a period.</param>
    /// <param name="calibrationShare">Of the whole time, if there is a calibration.</param>
    private protected LandJobResult Finish(
        JobRun run,
        LandDomain domain,
        Func<Epoch, IEnumerable<StorageObservation>> storage,
        double calibrationShare,
        Func<CatchmentModel, Progress, LandResult> advance)
    {
        var progress = run.Progress.Part(0, 1, "reading the forcing");
        var flows = ReadGauges(run, domain);
        var model = Inputs.Read(domain);
        FittedValue[] fitted = [];
        if (Calibration is { } years)
        {
            (var parameters, fitted) =
                new Calibration(model, years, flows, storage(years)).Run(Seed, progress.Part(0, calibrationShare, "calibrating"));
            model = model.With(parameters, Provenance.None.With("calibration", years.ToString()));
            progress = progress.Part(calibrationShare, 1);

            // The trials' weather makes room for the run.
            GC.Collect();
        }

        var result = advance(model, progress);
        run.WarnOf(result.Provenance);
        if (Output is not null)
        {
            LandFiles.Write(result.With(run.History), Output);
            if (fitted.Length > 0)
            {
                OutputFile.WriteText(Path.Combine(Output, LandFolder.Parameters), writer => LandParameterCsv.Write(writer, fitted, model));
            }
        }

        return LandJobResult.Of(model.Setup, result, flows, Calibration);
    }

    private List<RiverGauge> ReadGauges(JobRun run, LandDomain domain)
    {
        List<RiverGauge> all = [.. Gauges.Select(text => RiverGaugeFile.Read(text, domain, Spelling, run.Warn))];
        return all.GroupBy(gauge => gauge.Basin).FirstOrDefault(own => own.Count() > 1) is { } twice
            ? throw new BadInputException(
                twice.Last().Source, $"{domain.Basins[twice.Key].Name} has a gauge already", "Give only one gauge for each basin")
            : all;
    }
}
