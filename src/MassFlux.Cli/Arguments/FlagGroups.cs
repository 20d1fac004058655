using System.CommandLine;

namespace MassFlux.Cli.Arguments;

/// <summary>The headings that a command's help puts its flags under.</summary>
internal static class FlagGroups
{
    private const int ShortList = 8;

    /// <summary>Beside the required ones, those that most runs of any command use.</summary>
    private const string Usual =
        "--output --json --basin --point --period --from --to --region --show --days --gaussian --destripe --gauge --calibrate";

    private static readonly (string Heading, string Flags)[] Others =
    [
        ("Corrections",
            "--degree1 --c20 --gia --restore-gia --baseline --baseline-date --keep-earthquakes --earthquake --gad --accept-doubtful"),
        ("Resolution", "--tiles --harmonics --max-degree --grid --regions --coast-margin --love --step"),
        ("What to work out", "--monthly --yearly --trends --without --subtract --statistics --uplift --minus --against --stokes --surveys"),
        ("Droughts", "--drought --events --detrend"),
        ("What to compare", "--scores --specific-yield --without --interval --detrend --drop-zeros --spectra"),
        ("Models to remove and restore", "--forward-model --restore --hybrid"),
        ("Sabaka's constraints", "--damping --length --time --within-month"),
        ("The prior of daily maps", "--process-model --plain-model --sigma-prior --sigma-process --uncorrelated --stand-alone"),
        ("Observations", "--interval --sigma-obs --sigma-scale --observable --reject --robust --detrend --energy-shortcut --orbit-sigma"),
        ("The land model", "--site --parameters --elevation --rivers --outlet --accumulation --members --localisation --sigma-deep"),
        ("The mission and its water", "--mission --water --keep-mean --no-water --fixed --flood --noise --coloured --gap --level1b"),
        ("Background models", "--gravity --eop --ocean-tides --without"),
        ("Reading files", "--variable --column --station --run --where --unit --snow-class --date-order --decimal"),
        ("The solver", "--tolerance --max-iterations --no-compression --filter-only --states-only --seed"),
        ("The machine", "--memory --scratch --disk --resume --observation-share"),
    ];

    /// <summary>The usual ones first. A short list stays whole. A flag of several groups goes where the command has the most.</summary>
    public static IEnumerable<(string Heading, List<Option> Flags)> Of(IReadOnlyList<Option> flags)
    {
        static bool Holds(int group, Option flag) => Others[group].Flags.Split(' ').Contains(flag.Name);
        int Place(Option flag) => flags.Count <= ShortList || flag.Required || Usual.Split(' ').Contains(flag.Name)
            ? -1
            : Enumerable.Range(0, Others.Length).Where(group => Holds(group, flag))
                .OrderByDescending(group => flags.Count(other => Holds(group, other)))
                .FirstOrDefault(Others.Length);
        return flags.GroupBy(Place).OrderBy(group => group.Key).Select(group =>
            (group.Key < 0 ? "Options" : group.Key < Others.Length ? Others[group.Key].Heading : "Other options", group.ToList()));
    }
}
