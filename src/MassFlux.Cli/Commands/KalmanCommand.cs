using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Formats.Files;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class KalmanCommand : EstimatorCommand
{
    private readonly BasisFlags basis = new(
        "Solve for Stokes coefficients to this degree instead of tiles [default for fields and normal equations: --max-degree]",
        "the globe, or the box that tracks keep to");

    private readonly KalmanFlags method = new();

    private readonly Option<double?> disk =
        Flags.Size("--disk", "The most that the smoother's states take of the disk [default: 10GB, or half of what is free]");

    private readonly Option<bool> resume =
        Flags.Switch("--resume", "Go on from the state of an earlier run with the same output and flags");

    public KalmanCommand(Terminal terminal)
        : base(
            terminal,
            "kalman",
            "Daily maps of water from tracks or normal equations, or the same smoother on Level-2 fields.",
            "kalman tracks/ --region -90,-30,-60,20 --tiles latlon:2 -o daily.nc",
            usualDegree: $"{ObservationSeries.UsualDegree} for fields; else all that there is",
            usualUnitWeight: "estimated; 1 under a model of GROOPS")
    {
        DeclareRemoveAndRestore();
        DeclareAll([.. basis.All, .. method.All, .. Observations.All, GridStep, disk, resume]);
        method.AddRules(this);
        this.Exclude(basis.Harmonics, basis.Tiles, basis.Margin, method.Uncorrelated);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string? processModel = parsed.GetValue(method.Model);

        // Users of GROOPS keep the model beside the normal equations.
        bool IsModel(InputFile file) => processModel is not null && Path.GetFullPath(file.Path) == Path.GetFullPath(processModel);
        var inputs = OpenInputs(parsed, [.. basis.Files(parsed), processModel], IsModel);
        var files = inputs.Observations;
        var settings = Observations.Read(parsed, files);
        using var model = Reduction.OpenModel(parsed);
        var kalman = method.Read(parsed, basis.Read(parsed), files) with { Reducer = Reduction.Read(parsed, inputs, model, Terminal.Warn) };

        var state = new KalmanState(parsed.GetRequiredValue(Output), SettingsToRepeat(parsed, settings), parsed.GetValue(resume), Terminal);
        var series = state.Run(kalman, files, settings, parsed.GetValue(disk));
        return Finish(parsed, series, kalman.Unknowns.Scheme);
    }

    /// <summary>The flags that a resumed run must share with the earlier one, with numbers by their values.</summary>
    private Dictionary<string, string> SettingsToRepeat(ParseResult parsed, ObservationSettings observations)
    {
        Option[] lengths = [basis.Margin, .. method.Lengths];
        string Value(Option flag) => flag switch
        {
            Option<bool> => "",
            Option<double?> number =>
                parsed.GetValue(number)!.Value.ToString("G12", CultureInfo.InvariantCulture) + (lengths.Contains(flag) ? "m" : ""),
            _ => string.Join(' ', parsed.GetResult(flag)!.Tokens.Select(token => token.Value)),
        };

        Option[] free = [Output, Observations.Period, GridStep, disk, resume, Json, Reduction.AcceptDoubtful, .. Observations.OfSpelling];
        var settings = Options.Except(free).Where(parsed.Has).ToDictionary(flag => flag.Name, Value);
        settings["--interval"] = $"{observations.Interval ?? 1}";
        settings["--observable"] = observations.Observable.Name;
        settings["--tiles"] = (parsed.GetValue(basis.Tiles) ?? TileScheme.Default).ToString();
        return settings;
    }
}
