using System.CommandLine;

namespace MassFlux.Cli.Arguments;

/// <summary>The flag that sets each <see cref="Setting"/> that the library's messages name.</summary>
internal static class SettingFlags
{
    /// <summary>The best is first. A flag may come with an example of its value.</summary>
    private static readonly Dictionary<Setting, string[]> All = new()
    {
        [Setting.Degree1] = ["--degree1"],
        [Setting.C20] = ["--c20"],
        [Setting.Gia] = ["--gia"],
        [Setting.RestoredGia] = ["--restore-gia"],
        [Setting.AcceptDoubtful] = ["--accept-doubtful"],
        [Setting.Baseline] = ["--baseline"],
        [Setting.BaselineDate] = ["--baseline-date"],
        [Setting.MaxDegree] = ["--max-degree", "--harmonics"],
        [Setting.Interval] = ["--interval"],
        [Setting.Period] = ["--period", "--from and --to"],
        [Setting.Threshold] = ["--reject"],
        [Setting.NoiseSigma] = ["--sigma-obs"],
        [Setting.OmittedForces] = ["--without"],
        [Setting.Harmonics] = ["--harmonics", "--max-degree"],
        [Setting.Tiles] = ["--tiles"],
        [Setting.Region] = ["--region"],
        [Setting.CoastMargin] = ["--coast-margin"],
        [Setting.PriorSigma] = ["--sigma-prior"],
        [Setting.ProcessSigma] = ["--sigma-process"],
        [Setting.Uncorrelated] = ["--uncorrelated"],
        [Setting.Order] = ["--order"],
        [Setting.MaxIterations] = ["--max-iterations"],
        [Setting.ScratchFolder] = ["--scratch"],
        [Setting.Resuming] = ["--resume"],
        [Setting.Grid] = ["--grid"],
        [Setting.Outlet] = ["--outlet"],
        [Setting.Source] = ["--source"],
        [Setting.Accumulation] = ["--accumulation"],
        [Setting.Calibration] = ["--calibrate"],
        [Setting.Days] = ["--days"],
        [Setting.Variable] = ["--variable"],
        [Setting.Column] = ["--column"],
        [Setting.Unit] = ["--unit"],
        [Setting.DecimalMark] = ["--decimal comma or --decimal point"],
        [Setting.DateOrder] = ["--date-order dmy, mdy or ymd"],
        [Setting.BasinLabel] = ["--basin"],
        [Setting.RunLabel] = ["--run"],
        [Setting.StationLabel] = ["--station"],
        [Setting.OtherLabel] = ["--where COLUMN=LABEL"],
        [Setting.Gaussian] = ["--gaussian"],
        [Setting.Basins] = ["--basin"],
        [Setting.Points] = ["--point"],
        [Setting.Gad] = ["--gad"],
        [Setting.SnowClass] = ["--snow-class"],
        [Setting.Shortcut] = ["--energy-shortcut"],
        [Setting.Observable] = ["--observable"],
        [Setting.Quantity] = ["--show"],
        [Setting.Surveys] = ["--surveys"],
        [Setting.Parameters] = ["--parameters"],
        [Setting.Output] = ["--output"],
        [Setting.Gravity] = ["--gravity"],
        [Setting.EarthOrientation] = ["--eop"],
        [Setting.OceanTides] = ["--ocean-tides"],
        [Setting.Mission] = ["--mission"],
        [Setting.Step] = ["--step"],
        [Setting.FirstDay] = ["--from"],
        [Setting.Robust] = ["--robust"],
        [Setting.PassDrifts] = ["--detrend"],
        [Setting.OrbitSigma] = ["--orbit-sigma"],
        [Setting.Uncompressed] = ["--no-compression"],
        [Setting.Minus] = ["--minus"],
        [Setting.Stores] = ["--subtract"],
        [Setting.ColourLimit] = ["--limit"],
    };

    /// <summary>Null where the command has none.</summary>
    public static string? Of(Setting setting, Command command) =>
        Array.Find(All[setting], flag => command.Options.Any(option => option.Name == flag.Split(' ')[0]));
}
