using System.Globalization;
using System.Text;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gravity;

/// <summary>The format of the International Centre for Global Earth Models, versions 1.0 and 2.0.</summary>
internal static class IcgemFormat
{
    public static GravityModel Read(InputFile file)
    {
        var header = IcgemHeader.Of(file);
        using var lines = new LineReader(file);
        lines.MoveTo(header.LastLine);
        var table = new CoefficientTable(header.MaxDegree);
        var terms = new List<VariableTerm>();
        var references = new Dictionary<(int, int), DateTime>();
        while (lines.Next())
        {
            if (lines.StartsWith("gfc"))
            {
                table.Add(lines, 1, header.SigmaColumns > 0);
            }
            else if (lines[0][0] != '#' && ReadTerm(lines, header, table, references) is { } term)
            {
                terms.Add(term);
            }
        }

        table.RequireComplete(file, table.Values.MaxDegree);
        double variableC20 = terms.Find(term => term is { Degree: 2, Order: 0, Variation: Variation.Offset })?.C ?? 0;
        return new(file.Name, table.Values, table.Sigmas)
        {
            Original = table.Normalise(file, header.GM, header.Radius, header.Tides, variableC20),
            Epoch = terms.Count == 0 ? header.Epoch : null,
            Product = Level2Format.ProductIn(header.ModelName) ?? "GSM",
            Centre = CentreNames.InProductName(Path.GetFileName(file.Name)) ?? CentreNames.InModelName(header.ModelName),
            Release = ProductNames.Release($"{Path.GetFileName(file.Name)} {header.ModelName}"),
            Filter = ProductNames.Filter($"{Path.GetFileName(file.Name)} {header.ModelName}"),
            RemovedGia = header.RemovedGia ?? ProductNames.RemovedGia($"{Path.GetFileName(file.Name)} {header.ModelName}"),
            Variations = terms,
        };
    }

    /// <summary>Writes a field of one epoch, with 13 digits. Sigmas of NaN are left out.</summary>
    public static void Write(TextWriter writer, string description, Epoch epoch, StokesField coefficients, StokesField sigmas)
    {
        var invariant = CultureInfo.InvariantCulture;
        bool hasSigmas = !sigmas.Values.Any(double.IsNaN);
        var text = new StringBuilder().Append(invariant, $"""
            {description}

            time_coverage_start    {epoch.Start:s}
            time_coverage_end      {epoch.End:s}
            time_period_of_data    {epoch.Start:yyyyMMdd} - {epoch.End.AddTicks(-1):yyyyMMdd}   (mid: {epoch.Middle:yyyyMMdd})

            begin_of_head ===============================================================================
            modelname              MassFlux_{epoch.Middle:yyyy-MM-dd}
            product_type           gravity_field
            earth_gravity_constant {Planet.GM:0.0000000000e+00}
            radius                 {Planet.Radius:0.0000000000e+00}
            max_degree             {coefficients.MaxDegree}
            norm                   fully_normalized
            tide_system            zero_tide
            errors                 {(hasSigmas ? "calibrated" : "no")}

            key    L    M                   C                   S             sigma C             sigma S
            end_of_head =================================================================================

            """);
        for (int n = 0; n <= coefficients.MaxDegree; n++)
        {
            for (int m = 0; m <= n; m++)
            {
                double s = m == 0 ? 0 : coefficients[n, m, isSine: true];
                double sigmaS = m == 0 ? 0 : sigmas[n, m, isSine: true];
                text.Append(invariant, $"gfc {n,4} {m,4} {coefficients[n, m],19:0.000000000000e+00} {s,19:0.000000000000e+00}");
                if (hasSigmas)
                {
                    text.Append(invariant, $" {sigmas[n, m],19:0.000000000000e+00} {sigmaS,19:0.000000000000e+00}");
                }

                text.Append('\n');
            }
        }

        writer.Write(text);
    }

    /// <summary>
    /// In version 1.0 a coefficient's gfct row dates its other terms. In 2.0 each row has its own interval, and counts from its start.
    /// </summary>
    private static VariableTerm? ReadTerm(
        LineReader line, IcgemHeader header, CoefficientTable table, Dictionary<(int, int), DateTime> references)
    {
        var variation = line[0].ToString().ToLowerInvariant() switch
        {
            "gfct" => Variation.Offset,
            "trnd" or "dot" => Variation.Trend,
            "acos" => Variation.Cosine,
            "asin" => Variation.Sine,
            _ => throw line.Error(
                "this row has none of the keys gfc, gfct, trnd, dot, acos and asin", "Correct the line, or download the file again"),
        };
        var (n, m) = table.Indices(line, 1);
        line.RequireLastNumberWhole();
        if (n > table.Values.MaxDegree)
        {
            return null;
        }

        int next = 5 + header.SigmaColumns;
        Epoch? validity = null;
        if (header.HasIntervals)
        {
            DateTime start = line.CompactTime(next++, "the start of the interval");
            DateTime end = line.CompactTime(next++, "the end of the interval");
            validity = end > start ? new(start, end) : throw line.Error("the interval ends before it starts", "Correct the line");
        }
        else if (variation == Variation.Offset)
        {
            references[(n, m)] = line.CompactTime(next, "the reference date");
        }

        if (!references.TryGetValue((n, m), out var reference))
        {
            reference = validity?.Start ?? throw line.Error("this term comes before its gfct row", "Put the gfct row first");
        }

        double period = variation is Variation.Cosine or Variation.Sine ? line.Number(next, "the period") : 1;
        if (period <= 0)
        {
            throw line.Error("the period is not positive", "Correct the line, or download the file again");
        }

        if (variation == Variation.Offset)
        {
            table.MarkSeen(n, m);
        }

        double scale = header.GM / Planet.GM * Math.Pow(header.Radius / Planet.Radius, n);
        double c = line.Number(3, "the C coefficient");
        double s = line.Number(4, "the S coefficient");
        return new(n, m, scale * c, scale * s, variation, reference, validity, period);
    }
}
