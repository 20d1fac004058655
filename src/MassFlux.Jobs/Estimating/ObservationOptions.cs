using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;

namespace MassFlux.Jobs;

/// <summary>How tracks and normal equations are read and weighted. A job refuses what its kind of input has no use for.</summary>
public sealed record ObservationOptions
{
    /// <summary>The days in an epoch. By default one for tracks, and normal equations keep their own.</summary>
    public int? Interval { get; init; }

    /// <summary>White noise in the observable's unit, or the sigma of unit weight of normal equations.</summary>
    public double? NoiseSigma { get; init; }

    /// <summary>By default the first that the tracks have.</summary>
    public Observable? Observable { get; init; }

    /// <summary>Samples of a greater size are left out.</summary>
    public double? Threshold { get; init; }

    /// <summary>Whether spikes and noisy passes are weighted down.</summary>
    public bool Robust { get; init; }

    /// <summary>Whether a bias and a drift are eliminated for each pass.</summary>
    public bool Detrend { get; init; }

    /// <summary>Whether range rates are taken for potential differences over the speed, with no integration of short arcs.</summary>
    public bool EnergyShortcut { get; init; }

    /// <summary>For range rates, how well the orbits are known, in metres. By default 5 cm.</summary>
    public double? OrbitSigma { get; init; }

    /// <summary>Whether every sample stays an equation of its own, which is slower.</summary>
    public bool Uncompressed { get; init; }

    /// <summary>How the tables of tracks are spelt.</summary>
    public Spelling Spelling { get; init; }

    internal ObservationSettings For(List<InputFile> files, Epoch? period)
    {
        Ranges.RequireInterval(Interval);
        (Setting, bool)[] ofTracks =
        [
            (Setting.Observable, Observable is not null), (Setting.Threshold, Threshold is not null), (Setting.Robust, Robust),
            (Setting.PassDrifts, Detrend), (Setting.Shortcut, EnergyShortcut), (Setting.OrbitSigma, OrbitSigma is not null),
            (Setting.Uncompressed, Uncompressed),
        ];
        (Setting, bool)[] ofBoth =
        [
            (Setting.Interval, Interval is not null), (Setting.NoiseSigma, NoiseSigma is not null),
            (Setting.DateOrder, Spelling.Dates is not null), (Setting.DecimalMark, Spelling.Decimals is not null),
        ];
        var kind = ObservationFiles.KindOf(files);
        if (kind == ObservationKind.Fields)
        {
            Unused.Refuse(null, "tracks or normal equations, but the inputs are fields", [.. ofBoth, .. ofTracks]);
        }
        else if (kind == ObservationKind.Normals)
        {
            Unused.Refuse(null, "tracks, but the inputs are normal equations", ofTracks);
        }

        return new()
        {
            Period = period,
            Interval = Interval,
            NoiseSigma = NoiseSigma,
            Observable = kind == ObservationKind.Tracks ? Column(files[0]) : default,
            Shortcut = EnergyShortcut,
            Threshold = Threshold ?? double.PositiveInfinity,
            Robust = Robust,
            Projection = new(Detrend, Compress: !Uncompressed) { OrbitSigma = OrbitSigma ?? ArcProjection.DefaultOrbitSigma },
        };
    }

    private Observable Column(InputFile tracks) => (EnergyShortcut, Observable) switch
    {
        (false, _) => Observable ?? TracksFormat.Observables(tracks)[0],
        (true, null or Observations.Tracks.Observable.RangeRate) => Observations.Tracks.Observable.RangeRate,
        _ => throw new BadInputException(
            null, $"Only range rates can use {Setting.Shortcut}", $"Leave it out, or give range_rate as {Setting.Observable}"),
    };
}
