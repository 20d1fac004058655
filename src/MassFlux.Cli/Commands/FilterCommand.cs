using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Estimation.Filtering;
using MassFlux.Formats;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class FilterCommand : EstimatorCommand
{
    private const double UsualRadius = 300e3, LeastRadius = 10e3, GreatestRadius = 10_000e3;

    private readonly Option<double?> gaussian;
    private readonly Option<bool> destripe;
    private readonly Option<string> love = SharedFlags.Love();

    public FilterCommand(Terminal terminal)
        : base(
            terminal,
            "filter",
            "Maps by Gaussian smoothing and destriping of Level-2 fields: the classic baseline.",
            "filter grace --gaussian 300km --destripe -o gauss.nc",
            usualDegree: $"{ObservationSeries.UsualDegree}",
            usualUnitWeight: "1")
    {
        gaussian = Declare(Flags.Length("--gaussian", "Where the Gaussian falls to a half; 0 for none [default: 300km]", allowZero: true));
        destripe = Declare(Flags.Switch("--destripe", "First remove the correlated errors, after Swenson and Wahr (2006)"));
        DeclareAll([love, GridStep]);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        double radius = parsed.GetValue(gaussian) ?? UsualRadius;
        if (radius is not (0 or (>= LeastRadius and <= GreatestRadius)))
        {
            throw new BadInputException(gaussian.Name, "the radius is not between 10km and 10000km", "Write, say, 300km");
        }

        var inputs = OpenInputs(parsed, [parsed.GetValue(love)]);
        var files = inputs.Observations;
        if (ObservationFiles.KindOf(files) != ObservationKind.Fields)
        {
            throw new BadInputException(files[0].Name, "only gravity fields can be filtered", "Give these inputs to mascons or kalman");
        }

        var filter = new ClassicFilter(
            Reduction.Read(parsed, inputs, model: null, Terminal.Warn),
            parsed.Read(love, GravityFiles.ReadLoveNumbers) ?? LoveNumbers.HanWahr,
            radius,
            parsed.GetValue(destripe));
        var series = filter.Apply((FieldSeries)ObservationFiles.Read(files, Observations.Read(parsed, files), new MemoryRunStore()));
        return Descriptions.Of(series.Provenance, Finish(parsed, series, TileScheme.Default), ["gaussian_radius_km"]);
    }
}
