using System.Text.RegularExpressions;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gravity;

/// <summary>
/// The GRACE project's GSM and GAx files: GRCOF2 rows under a header. RL06 has a header like YAML, which is not always valid
/// as such and is read line by line. RL05 and CNES have FIRST, EARTH and SHM lines.
/// </summary>
internal static partial class Level2Format
{
    public static GravityModel Read(InputFile file)
    {
        var header = HeaderOf(file);
        using var lines = new LineReader(file);
        if (header.FirstRow is not { } firstRow || !lines.MoveTo(firstRow))
        {
            throw new BadInputException(file.Name, "the file ends before its first coefficient, so it is cut off", "Download it again");
        }

        if (header is not { Degree: >= 2 and var degree, GM: { } gm, Radius: { } radius })
        {
            throw new BadInputException(file.Name, "the header lacks the degree, GM or the radius", "Download the file again, whole");
        }

        // A few poor months stop at a lower order, and are a complete field only up to that degree.
        var table = new CoefficientTable(degree, Math.Clamp(header.Order ?? degree, 2, degree));
        var epoch = ReadSpan(lines);
        string end = lines[8].ToString();
        do
        {
            if (lines.StartsWith("GRCOF2"))
            {
                table.Add(lines, 1, withSigmas: true);
                if (!lines[8].SequenceEqual(end) && ReadSpan(lines).DaysSharedWith(epoch) == 0)
                {
                    throw lines.Error($"this row lies outside the first row's span, {epoch}", "Put each field in its own file");
                }
            }
            else if (!lines.StartsWith("CMMNT") && !lines.StartsWith("GRDOTA") && lines[0][0] != '#')
            {
                throw lines.Error("this is not a GRCOF2 row, so the file is damaged or cut off", "Download it again");
            }
        }
        while (lines.Next());

        table.RequireComplete(file, table.Values.MaxDegree);
        var original = table.Normalise(file, gm, radius, header.Tides);
        return new(file.Name, table.Values, table.Sigmas)
        {
            Epoch = epoch,
            Product = header.Product ?? "GSM",
            Centre = CentreNames.InProductName(Path.GetFileName(file.Name)) ?? header.Centre ?? "",
            Release = ProductNames.Release(Path.GetFileName(file.Name)) ?? header.Release,
            Filter = ProductNames.Filter(Path.GetFileName(file.Name)),
            RemovedGia = ProductNames.RemovedGia(Path.GetFileName(file.Name)),
            Original = original,
        };
    }

    public static Header HeaderOf(InputFile file) => file.Once(ReadHeader);

    /// <summary>Tells a file that is cut off before its rows. GravIS's rates of GIA have such a header too.</summary>
    public static bool IsInHeader(WordLine line) => (line.StartsWith("FIRST") && line[1].Contains("-2", StringComparison.Ordinal))
        || (line.StartsWith("product_id") && !line.Text.Contains("GRAVIS", StringComparison.Ordinal));

    /// <summary>The span of a GRCOF2 row.</summary>
    public static Epoch ReadSpan(LineReader row)
    {
        DateTime start = row.CompactTime(7, "the start of the span");
        DateTime end = row.CompactTime(8, "the end of the span");
        return end > start
            ? new(start, end)
            : throw row.Error("the span ends before it starts", "Correct the line, or download the file again");
    }

    /// <summary>GSM, GAA, GAB, GAC or GAD, where a text has a product's name such as GAD-2.</summary>
    public static string? ProductIn(string text) => ProductName().Match(text) is { Success: true } match ? match.Groups[1].Value : null;

    private static Header ReadHeader(InputFile file)
    {
        using var lines = new LineReader(file);
        var header = new Header();
        while (lines.Next() && !lines.StartsWith("GRCOF2"))
        {
            header.Take(lines);
        }

        header.FirstRow = lines.Count > 0 ? lines.LineNumber : null;
        return header;
    }

    [GeneratedRegex(@"\b(GSM|GA[A-D])-2")]
    private static partial Regex ProductName();

    /// <summary>What the lines above the first row say.</summary>
    internal sealed class Header
    {
        private string section = "";

        /// <summary>Its line; null if the file ends before it.</summary>
        public int? FirstRow { get; set; }

        public int? Degree { get; private set; }

        public int? Order { get; private set; }

        public double? GM { get; private set; }

        public double? Radius { get; private set; }

        public TideSystem? Tides { get; private set; }

        public string? Product { get; private set; }

        public string? Centre { get; private set; }

        public int? Release { get; private set; }

        public void Take(LineReader line)
        {
            Centre ??= CentreNames.InProductName(line.Text);
            Release ??= ProductNames.Release(line.Text);
            string key = line[0].TrimEnd(':').ToString().ToLowerInvariant();
            int value = line[1] is ":" ? 2 : 1;
            switch (key)
            {
                case "first" or "product_id":
                    Product ??= ProductIn(line.Text);
                    break;
                case "institution":
                    Centre ??= CentreNames.InInstitution(line.Text);
                    break;
                case "earth" when line.Count == 3:
                    GM = line.Number(1, "GM");
                    Radius = line.Number(2, "the radius");
                    break;
                case "shm":
                    Degree = line.Integer(1, "the degree");
                    Order = line.Integer(2, "the order");
                    Tides = TidesIn(line.Text);
                    break;
                case "degree" when line.Count == value + 1:
                    Degree ??= line.Integer(value, "the degree");
                    break;
                case "order" when line.Count == value + 1:
                    Order ??= line.Integer(value, "the order");
                    break;
                case "permanent_tide_flag":
                    Tides = TidesIn(line.Text);
                    break;
                case "earth_gravity_param" or "mean_equator_radius":
                    section = key;
                    break;
                case "value" when section == "earth_gravity_param":
                    GM ??= line.Number(value, "GM");
                    break;
                case "value" when section == "mean_equator_radius":
                    Radius ??= line.Number(value, "the radius");
                    break;
            }
        }

        private static TideSystem? TidesIn(string text) =>
            text.Contains("inclusive", StringComparison.OrdinalIgnoreCase) ? TideSystem.ZeroTide
            : text.Contains("exclusive", StringComparison.OrdinalIgnoreCase) ? TideSystem.TideFree
            : null;
    }
}
