using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Hydrology.Rivers;

namespace MassFlux.Formats.Hydrology;

/// <summary>The files that a land model is set up from, and what stands in for those that are not given.</summary>
internal sealed record LandInputs(IReadOnlyList<string> Forcing)
{
    public string? Parameters { get; init; }

    public string? Rivers { get; init; }

    public string? Elevation { get; init; }

    /// <summary>A further period that forcing is needed for.</summary>
    public Epoch? Calibration { get; init; }

    /// <summary>Where basins drain, without a file of rivers.</summary>
    public IReadOnlyList<(double Longitude, double Latitude)> Outlets { get; init; } = [];

    /// <summary>By default that of the forcing, and so is the end.</summary>
    public DateTime? Start { get; init; }

    public DateTime? End { get; init; }

    public int StepsPerDay { get; init; } = LandSetup.DefaultStepsPerDay;

    /// <summary>Null to tell it from the files.</summary>
    public Accumulation? Accumulation { get; init; }

    public Spelling Spelling { get; init; }

    /// <summary>Null if an end is left to the forcing.</summary>
    public Epoch? Period => Start is { } start && End is { } end ? Between(start, end) : null;

    public CatchmentModel Read(LandDomain domain)
    {
        var parameters = Parameters is null ? LandParameters.DefaultFor(domain) : LandParameterCsv.Read(Table(Parameters), domain);
        List<LandParameter> given = Parameters is null ? [] : [.. parameters.Changed];
        var provenance = Provenance.None.With("parameters", Parameters ?? "default").With("rivers", Rivers ?? "downhill to the outlet");
        double[]? valleys = null;
        if (!domain.IsSite)
        {
            var elevations = Elevation is null ? ElevationModel.BuiltIn : ElevationFile.Read(Table(Elevation));
            var relief = elevations.Over(domain);
            parameters = parameters
                .Else(LandParameter.Elevation, cell => relief[cell].Mean)
                .Else(LandParameter.Relief, cell => relief[cell].Spread);
            valleys = Array.ConvertAll(relief, cell => cell.Lowest);
            provenance = provenance.With("elevation", elevations.Source);
        }

        var network = Rivers is null ? RiverNetwork.Downhill(domain, valleys, Outlets) : RiverNetworkCsv.Read(Table(Rivers), domain);
        Epoch? needed = Period is { } known ? LandRun.WithLeadIn(Epoch.Covering([known, Calibration ?? known])) : null;
        var weather = ForcingFiles.Read(Forcing, new(domain, parameters, needed, StepsPerDay) { Accumulation = Accumulation }, Spelling);
        var period = Period ?? Between(Start ?? weather.Extent().Start, End ?? weather.Extent().End);
        return new(new(domain, parameters, network, weather, period, StepsPerDay), provenance) { Given = given };
    }

    private static Epoch Between(DateTime start, DateTime end) => end > start
        ? new(start, end)
        : throw new BadInputException(
            null, $"The period from {start:yyyy-MM-dd} to {end.AddDays(-1):yyyy-MM-dd} ends before it starts", $"Check {Setting.Period}");

    private InputFile Table(string path) => InputPaths.Single(path, Spelling);
}
