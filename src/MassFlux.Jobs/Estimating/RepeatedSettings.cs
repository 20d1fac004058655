using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>The settings that a resumed run must share with the earlier one. The stored state knows each by its flag.</summary>
internal static partial class RepeatedSettings
{
    public static Dictionary<string, string> Of(KalmanJob job, ObservationSettings settled)
    {
        static string? Number(double? value, string unit = "") =>
            value?.ToString("G12", CultureInfo.InvariantCulture) is { } text ? text + unit : null;
        static string? Switch(bool isOn) => isOn ? "" : null;
        static string? List<T>(IReadOnlyList<T>? items) => items is [_, ..] ? string.Join(' ', items) : null;
        var (basis, corrections, observations) = (job.Basis, job.Corrections, job.Observations);
        var tuned = job.Prior as SelfTunedPrior;
        (string Flag, string? Value)[] settings =
        [
            ("--degree1", List(corrections.Degree1)),
            ("--c20", corrections.C20),
            ("--gia", List(corrections.Gia)),
            ("--baseline", corrections.BaselineField ?? corrections.BaselinePeriod?.ToString()),
            ("--baseline-date", corrections.BaselineDate?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            ("--max-degree", Number(job.MaxDegree)),
            ("--forward-model", List(job.Model?.Grids)),
            ("--variable", List(job.Model?.Variables)),
            ("--restore", job.Model?.Result),
            ("--region", basis.Region?.Text),
            ("--tiles", (basis.Tiles ?? TileScheme.Default).ToString()),
            ("--coast-margin", Number(basis.CoastMargin, "m")),
            ("--harmonics", Number(basis.Harmonics)),
            ("--regions", List(basis.OwnRegions)),
            ("--love", basis.Love),
            ("--process-model", job.ProcessModel),
            ("--plain-model", Switch(job.IsPlainModel)),
            ("--sigma-prior", Number(tuned?.FirstDaySigma, "m")),
            ("--sigma-process", Number(tuned?.ChangeSigma, "m")),
            ("--uncorrelated", Switch(tuned?.Uncorrelated == true)),
            ("--stand-alone", Switch(job.Prior is NoPrior)),
            ("--filter-only", Switch(job.FilterOnly)),
            ("--states-only", Switch(job.Errors == ErrorOutput.None)),
            ("--observation-share", Switch(job.Errors == ErrorOutput.SigmasAndShares)),
            ("--interval", Number(settled.Interval ?? 1)),
            ("--sigma-obs", Number(observations.NoiseSigma)),
            ("--observable", settled.Observable.Name),
            ("--reject", Number(observations.Threshold)),
            ("--robust", Switch(observations.Robust)),
            ("--detrend", Switch(observations.Detrend)),
            ("--energy-shortcut", Switch(observations.EnergyShortcut)),
            ("--orbit-sigma", Number(observations.OrbitSigma)),
            ("--no-compression", Switch(observations.Uncompressed)),
        ];
        return settings.Where(setting => setting.Value is not null).ToDictionary(setting => setting.Flag, setting => setting.Value!);
    }

    /// <summary>A state may have its dates and variables as they were typed.</summary>
    public static string InFull(string line) => line.Split(' ', 2) switch
    {
        ["--baseline", var period] when Period().IsMatch(period) => $"--baseline {Epoch.Parse(Period().Replace(period, "$1$3/$2$4"))}",
        ["--baseline-date", var date] => $"--baseline-date {Epoch.Parse(date).Start:yyyy-MM-dd}",
        ["--variable", var names] => $"--variable {names.Replace(',', ' ')}",
        _ => line,
    };

    [GeneratedRegex(@"^(?:([\d-]+)/([\d-]+)|(\d{4})-(\d{4}))$")]
    private static partial Regex Period();
}
