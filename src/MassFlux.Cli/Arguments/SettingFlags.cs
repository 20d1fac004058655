using System.CommandLine;

namespace MassFlux.Cli.Arguments;

/// <summary>The libraries' messages name a <see cref="Setting"/>. This adds the flag that sets it, where a command has one.</summary>
internal static class SettingFlags
{
    /// <summary>Each setting with its flags, the best first. A flag may come with an example of its value.</summary>
    public static IReadOnlyList<(string Setting, string[] Flags)> All { get; } =
    [
        (Setting.Degree1, ["--degree1"]),
        (Setting.C20, ["--c20"]),
        (Setting.Gia, ["--gia"]),
        (Setting.RestoredGia, ["--restore-gia"]),
        (Setting.AcceptDoubtful, ["--accept-doubtful"]),
        (Setting.Baseline, ["--baseline"]),
        (Setting.BaselineDate, ["--baseline-date"]),
        (Setting.MaxDegree, ["--max-degree", "--harmonics"]),
        (Setting.Interval, ["--interval"]),
        (Setting.Period, ["--period", "--from and --to"]),
        (Setting.Threshold, ["--reject"]),
        (Setting.NoiseSigma, ["--sigma-obs"]),
        (Setting.OmittedForces, ["--without"]),
        (Setting.Harmonics, ["--harmonics", "--max-degree"]),
        (Setting.Tiles, ["--tiles"]),
        (Setting.Region, ["--region"]),
        (Setting.CoastMargin, ["--coast-margin"]),
        (Setting.PriorSigma, ["--sigma-prior"]),
        (Setting.ProcessSigma, ["--sigma-process"]),
        (Setting.Uncorrelated, ["--uncorrelated"]),
        (Setting.Order, ["--order"]),
        (Setting.MaxIterations, ["--max-iterations"]),
        (Setting.ScratchFolder, ["--scratch"]),
        (Setting.Resuming, ["--resume"]),
        (Setting.Grid, ["--grid"]),
        (Setting.Outlet, ["--outlet"]),
        (Setting.Source, ["--source"]),
        (Setting.Accumulation, ["--accumulation"]),
        (Setting.Calibration, ["--calibrate"]),
        (Setting.Days, ["--days"]),
        (Setting.Variable, ["--variable"]),
        (Setting.Column, ["--column"]),
        (Setting.Unit, ["--unit"]),
        (Setting.DecimalMark, ["--decimal comma or --decimal point"]),
        (Setting.DateOrder, ["--date-order dmy, mdy or ymd"]),
        (Setting.BasinLabel, ["--basin"]),
        (Setting.RunLabel, ["--run"]),
        (Setting.StationLabel, ["--station"]),
        (Setting.OtherLabel, ["--where COLUMN=LABEL"]),
    ];

    /// <summary>A flag follows the last mention of its setting, since the remedy ends a message.</summary>
    public static string AddTo(string message, Command command)
    {
        foreach (var (setting, flags) in All)
        {
            int start = message.LastIndexOf(setting, StringComparison.Ordinal);
            if (start < 0)
            {
                continue;
            }

            int end = start + setting.Length;
            bool endsWord = end == message.Length || !(char.IsLetter(message[end]) || message[end] == '\'');
            string? flag = Array.Find(flags, flag => Declares(command, flag));
            if (endsWord && flag is not null && !message.Contains(flag, StringComparison.Ordinal))
            {
                message = message.Insert(end, $" ({flag})");
            }
        }

        return message;
    }

    private static bool Declares(Command command, string flag) => command.Options.Any(option => option.Name == flag.Split(' ')[0]);
}
