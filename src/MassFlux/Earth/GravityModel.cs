using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>How one term of a coefficient goes with time.</summary>
internal enum Variation
{
    Offset,
    Trend,
    Cosine,
    Sine,
}

/// <summary>One term of a time-variable model, for the cosine and sine coefficients of a degree and order.</summary>
/// <param name="Validity">Null where the term holds at all times.</param>
internal sealed record VariableTerm(
    int Degree, int Order, double C, double S, Variation Variation, DateTime Reference, Epoch? Validity, double PeriodYears);

/// <summary>A gravity field as a centre published it: a monthly solution, a static field, or a model that varies with time.</summary>
public sealed class GravityModel
{
    internal GravityModel(string source, StokesField coefficients, StokesField sigmas)
    {
        Source = source;
        Coefficients = coefficients;
        Sigmas = sigmas;
    }

    /// <summary>The file that it came from.</summary>
    public string Source { get; }

    /// <summary>The span of the data behind a solution; null for a static or time-variable model.</summary>
    public Epoch? Epoch { get; internal init; }

    /// <summary>The highest degree.</summary>
    public int MaxDegree => Coefficients.MaxDegree;

    /// <summary>GSM for gravity seen by the satellites; GAA, GAB, GAC or GAD for a model of atmosphere and ocean.</summary>
    internal string Product { get; init; } = "GSM";

    /// <summary>Who processed it, such as CSR; empty if the file does not tell.</summary>
    internal string Centre { get; init; } = "";

    /// <summary>5 for RL05, 6 for RL06 and RL06.3; null if the file does not tell.</summary>
    internal int? Release { get; init; }

    /// <summary>The word in its name that shows it to be filtered or constrained, such as DDK3; null if there is none.</summary>
    internal string? Filter { get; init; }

    /// <summary>The model of GIA that it says it has lost; null if it does not.</summary>
    internal string? RemovedGia { get; init; }

    /// <summary>The part that does not vary, in the zero-tide system.</summary>
    internal StokesField Coefficients { get; }

    /// <summary>Zero where none is given.</summary>
    internal StokesField Sigmas { get; }

    internal IReadOnlyList<VariableTerm> Variations { get; init; } = [];

    /// <summary>The constants that the file was written for.</summary>
    internal (double GM, double Radius, TideSystem Tides) Original { get; init; } = (Planet.GM, Planet.Radius, TideSystem.ZeroTide);

    /// <summary>Whether this is the Earth's whole field rather than anomalies. A time-variable model always is.</summary>
    internal bool IsWhole => Variations.Count > 0 || Coefficients.IsWhole;

    /// <summary>The date that all varying terms refer to, if they share one.</summary>
    internal DateTime? Reference => Variations.Select(term => term.Reference).Distinct().ToList() is [var only] ? only : null;

    /// <exception cref="BadInputException">One of the fields is not GAD, or has no date.</exception>
    internal static void RequireGad(IReadOnlyList<GravityModel> fields)
    {
        if (fields.FirstOrDefault(field => field.IsWhole || field.Product is "GAA" or "GAB" or "GAC") is { } other)
        {
            string kind = other.Product == "GAD" ? "the Earth's whole field" : other.Product;
            throw new BadInputException(other.Source, $"this is {kind}, not GAD", "Give only the GAD files");
        }

        if (fields.FirstOrDefault(field => field.Epoch is null) is { } undated)
        {
            throw new BadInputException(undated.Source, "the field has no date", "Give the GAD files as their centre published them");
        }
    }

    /// <param name="periodic">False leaves out the seasons.</param>
    internal StokesField At(DateTime time, bool periodic = true)
    {
        var field = new StokesField(MaxDegree);
        field.Values.AsSpan().AddScaled(Coefficients.Values, 1);
        foreach (var terms in Variations.GroupBy(term => (term.Degree, term.Order)))
        {
            var valid = terms.Where(term => term.Validity?.Contains(time) ?? true).ToList();
            if (valid.Count == 0)
            {
                throw new BadInputException(
                    Source,
                    FormattableString.Invariant($"degree {terms.Key.Degree}, order {terms.Key.Order} is not defined on {time:yyyy-MM-dd}"),
                    "Use a model that covers that date");
            }

            foreach (var term in valid)
            {
                double years = (time - term.Reference).TotalDays / Earth.Epoch.DaysPerYear;
                double factor = term.Variation switch
                {
                    Variation.Offset => 1,
                    Variation.Trend => years,
                    Variation.Cosine => periodic ? double.CosPi(2 * years / term.PeriodYears) : 0,
                    _ => periodic ? double.SinPi(2 * years / term.PeriodYears) : 0,
                };
                field[term.Degree, term.Order] += factor * term.C;
                if (term.Order > 0)
                {
                    field[term.Degree, term.Order, isSine: true] += factor * term.S;
                }
            }
        }

        return field;
    }
}
