using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Earth;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Ensembles;

namespace MassFlux.Cli.Commands;

internal sealed class AssimilateCommand : LandCommand
{
    private const int MostMembers = 10_000;

    private readonly StorageFlags storage = new();
    private readonly Option<int?> members;
    private readonly Option<double?> localisation, deepSigma;

    public AssimilateCommand(Terminal terminal)
        : base(terminal, "assimilate", "GRACE into a land model: snow, soil, groundwater and rivers by day.",
            "assimilate --forcing era5/ --basin mackenzie.shp --storage grace.nc --from 2002-09 --to 2009-09 -o mackenzie",
            needsBasinsAndPeriod: true)
    {
        DeclareAll(LandOptions.Concat(storage.Options).OrderByDescending(option => option.Required));

        members = Declare(
            Flags.Whole("--members", "N", $"The size of the ensemble [default: {Assimilation.DefaultMembers}]", 0, MostMembers));
        localisation = Declare(Flags.Length(
            "--localisation", "The distance beyond which cells count as uncorrelated; 0 for none [default: 1500km]", allowZero: true));
        deepSigma = Declare(Flags.Length(
            "--sigma-deep",
            "The size of a deep store that the model lacks, such as 50mm; 0 for none [default: from the slow misfit of the open loop]",
            allowZero: true));
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        var defaults = new Assimilation();
        var assimilation = new Assimilation
        {
            Members = parsed.GetValue(members) ?? defaults.Members,
            Seed = (uint?)parsed.GetValue(Seed) ?? defaults.Seed,
            DeepSigma = Planet.WaterDensity * parsed.GetValue(deepSigma),
            LocalisationRadius = parsed.GetValue(localisation) switch
            {
                null => defaults.LocalisationRadius,
                0 => double.PositiveInfinity,
                { } radius => radius,
            },
        };
        EnsembleSmoother.RequireEnsemble(assimilation.Members);

        string folder = Folder(parsed, storage.Files(parsed));
        var domain = Land.Domain(parsed);
        var inputs = Land.Inputs(parsed);
        assimilation.RequireMemory(domain, inputs.Period!.Value);
        var anomalies = new Lazy<StorageSeries>(() => storage.Read(parsed, domain.Basins, inputs.Spelling));
        var preparation = storage.Preparation(parsed);
        return Run(
            parsed,
            folder,
            domain,
            period => anomalies.Value.Anomalies.Count(item => period.Contains(item.Epoch.Middle)) > 3
                ? preparation.Prepare(anomalies.Value, domain, period).Anomalies
                : [],
            calibrationShare: 0.65,
            (model, progress) => model.Assimilate(anomalies.Value, preparation, assimilation, progress));
    }
}
