using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class AssimilateCommand : LandCommand
{
    private const int MostMembers = 10_000;

    private readonly StorageFlags storage = new();
    private readonly Option<int?> members;
    private readonly Option<double?> localisation, deepSigma;

    public AssimilateCommand(Terminal terminal)
        : base(terminal, "assimilate", "Assimilate GRACE into a land model, for daily snow, soil water, groundwater and river flow.",
            "assimilate --forcing era5/ --basin mackenzie.shp --storage grace.nc --from 2002-09 --to 2009-09 -o mackenzie",
            needsBasinsAndPeriod: true)
    {
        DeclareAll(Land.Options.Concat(storage.Options).OrderByDescending(option => option.Required));

        members = Declare(
            Flags.Whole(
                "--members", "N", $"Run an ensemble of this many members [default: {AssimilateJob.DefaultMembers}]", 0, MostMembers));
        localisation = Declare(Flags.Length(
            "--localisation",
            "Treat cells as uncorrelated beyond this distance. 0 turns localisation off [default: 1500km]",
            allowZero: true));
        deepSigma = Declare(Flags.Length(
            "--sigma-deep",
            "Set the sigma of a deep store that the model lacks, such as 50mm. 0 turns it off "
                + "[default: estimated from the misfit of the open loop]",
            allowZero: true));
    }

    protected override Printout? Run(ParseResult parsed) => RunLand(parsed, storage.Read(parsed, Land.Forcing(parsed)) with
    {
        Members = parsed.GetValue(members) ?? AssimilateJob.DefaultMembers,
        Localisation = parsed.GetValue(localisation),
        DeepSigma = parsed.GetValue(deepSigma),
    });
}
