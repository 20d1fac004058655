using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Formats;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Ensembles;

namespace MassFlux.Cli.Commands;

internal sealed class AssimilateCommand : Subcommand
{
    private const int MostMembers = 10_000;

    private readonly LandFlags land = new(required: true);
    private readonly StorageFlags storage = new();
    private readonly Option<int?> members, seed;
    private readonly Option<double?> localisation;

    public AssimilateCommand(Terminal terminal)
        : base(terminal, "assimilate", "GRACE into a land model: snow, soil, groundwater and rivers by day.",
            "assimilate --forcing era5/ --basin mackenzie.shp --storage grace.nc --from 2002-09 --to 2009-09 -o mackenzie")
    {
        DeclareAll(land.Options.Concat(storage.Options).OrderByDescending(option => option.Required));

        members = Declare(
            Flags.Whole("--members", "N", $"The size of the ensemble [default: {Assimilation.DefaultMembers}]", 0, MostMembers));
        localisation = Declare(Flags.Length(
            "--localisation", "The distance beyond which cells count as uncorrelated; 0 for none [default: 1500km]", allowZero: true));
        seed = Declare(SharedFlags.Seed("Of the perturbations"));
        Validators.Add(land.CheckUsage);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        var defaults = new Assimilation();
        var assimilation = new Assimilation
        {
            Members = parsed.GetValue(members) ?? defaults.Members,
            Seed = (uint?)parsed.GetValue(seed) ?? defaults.Seed,
            LocalisationRadius = parsed.GetValue(localisation) switch
            {
                null => defaults.LocalisationRadius,
                0 => double.PositiveInfinity,
                { } radius => radius,
            },
        };
        EnsembleSmoother.RequireEnsemble(assimilation.Members);

        string folder = land.Folder(parsed, storage.Files(parsed));
        var domain = land.Domain(parsed);
        var inputs = land.Inputs(parsed);
        assimilation.RequireMemory(domain, inputs.Period!.Value);
        var model = inputs.Read(domain);
        var anomalies = storage.Read(parsed, domain.Basins, inputs.Spelling);
        var result = model.Assimilate(anomalies, storage.Preparation(parsed), assimilation, new(Terminal));

        Terminal.Warn(result.Provenance);
        LandFiles.Write(result.With(History(parsed)), folder);
        return LandSummary.Of(folder, model.Setup, result);
    }
}
