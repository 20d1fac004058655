using System.Text.RegularExpressions;

namespace MassFlux.Formats.Text;

/// <summary>What dates such as 2005.10 are.</summary>
internal enum YearFraction
{
    Decimal,

    /// <summary>2005.01 is January. A spreadsheet shortens October to 2005.1.</summary>
    PaddedMonth,

    /// <summary>2005.1 is January.</summary>
    BareMonth,
}

/// <summary>What a whole column of dates shows, where one of them could be read in several ways.</summary>
internal static partial class DateColumn
{
    /// <summary>The order that reads most of a column. Where two read it equally well but differently, also a date that shows it.</summary>
    public static (DateOrder Order, string? Ambiguous) OrderOf(IEnumerable<string> column)
    {
        string[] open = [.. column.Select(DateSpellings.OpenPart).Where(date => date.Length > 0).Distinct()];
        DateOrder[] best = [.. Enum.GetValues<DateOrder>()
            .GroupBy(order => open.Count(text => DateSpellings.Read(text, order) is not null))
            .MaxBy(orders => orders.Key)!];
        if (best.Length > 1 && Array.FindAll(best, order => RunsByMonths(open, order)) is [var monthly])
        {
            return (monthly, null);
        }

        // Dates with points have the day first wherever they are written.
        bool IsSettled(string text) => best[0] == DateOrder.Dmy && text[..3].Contains('.');
        bool ReadsDifferently(string text) => best.Select(order => DateSpellings.Read(text, order)).Distinct().Count() > 1;
        return (best[0], open.FirstOrDefault(text => !IsSettled(text) && ReadsDifferently(text)));
    }

    /// <summary>Whether it could be a year and a month as well as a decimal year.</summary>
    public static bool MayBeMonth(string text) => YearDotMonth().IsMatch(text);

    /// <summary>Null if the column leaves it open, as one that has only April of each year does.</summary>
    public static YearFraction? FractionOf(IEnumerable<string> column)
    {
        var tails = new HashSet<string>();
        foreach (string text in column)
        {
            if (!MayBeMonth(text))
            {
                return YearFraction.Decimal;
            }

            tails.Add(text[5..]);
        }

        bool isPadded = tails.Any(tail => tail[0] == '0');
        bool hasTenths = tails.Any(tail => tail is [not '1']);
        return tails.All(tail => tail.Length == 1) || (isPadded && hasTenths) ? YearFraction.Decimal
            : tails.Count < 3 && !tails.SetEquals(["01", "02"]) ? null
            : hasTenths ? YearFraction.BareMonth
            : YearFraction.PaddedMonth;
    }

    /// <summary>The same date, spelt so that it has one meaning.</summary>
    public static string Respelt(string text, YearFraction fraction) => fraction switch
    {
        YearFraction.PaddedMonth => $"{text[..4]}-{text[5..].PadRight(2, '0')}",
        YearFraction.BareMonth => $"{text[..4]}-{text[5..]}",
        _ => text,
    };

    /// <summary>More than a year of months is no record of the first twelve days of each January.</summary>
    private static bool RunsByMonths(string[] dates, DateOrder order)
    {
        DateTime[] days = [.. dates.Select(text => DateSpellings.Read(text, order)?.Time).OfType<DateTime>().Order()];
        int monthlySteps = days.Zip(days.Skip(1)).Count(pair => pair.First.AddMonths(1) == pair.Second);
        return days.Length > 12 && days.All(day => day.Day == days[0].Day) && 2 * monthlySteps > days.Length;
    }

    [GeneratedRegex("^[0-9]{4}[.,](0?[1-9]|1[0-2])$")]
    private static partial Regex YearDotMonth();
}
