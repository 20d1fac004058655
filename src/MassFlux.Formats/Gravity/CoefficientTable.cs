using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gravity;

/// <summary>Collects rows of "degree order C S [σC σS]" in any order, and makes sure that none is missing, repeated or cut short.</summary>
internal sealed class CoefficientTable
{
    private readonly int declaredDegree;
    private readonly bool[,] seen;

    /// <param name="declaredDegree">The header's highest degree.</param>
    /// <param name="keptDegree">The degree that the table must be complete to; by default the same.</param>
    public CoefficientTable(int declaredDegree, int? keptDegree = null)
    {
        this.declaredDegree = declaredDegree;
        int degree = Math.Min(keptDegree ?? declaredDegree, Limits.Degree);
        Values = new(degree);
        Sigmas = new(degree);
        seen = new bool[degree + 1, degree + 1];
    }

    public StokesField Values { get; }

    public StokesField Sigmas { get; }

    /// <summary>The highest degree of any row so far.</summary>
    public int HighestDegree { get; private set; }

    /// <summary>Reads a row whose degree is the given word.</summary>
    public void Add(LineReader line, int first, bool withSigmas)
    {
        var (n, m) = Indices(line, first);
        line.RequireLastNumberWhole();
        double c = line.Number(first + 2, "the C coefficient");
        double s = line.Number(first + 3, "the S coefficient");
        double sigmaC = withSigmas ? line.Number(first + 4, "the sigma of C") : 0;
        double sigmaS = withSigmas ? line.Number(first + 5, "the sigma of S") : 0;
        if (n > 0 && Math.Max(Math.Abs(c), Math.Abs(s)) > 0.01)
        {
            throw line.Error(
                $"a coefficient of degree {n} is far too large for the Earth's field", "Correct the line, or download the file again");
        }

        if (n > Values.MaxDegree)
        {
            return;
        }

        if (!MarkSeen(n, m))
        {
            throw line.Error($"degree {n}, order {m} is given twice", "Put each field in its own file");
        }

        Values[n, m] = c;
        Sigmas[n, m] = sigmaC;
        if (m > 0)
        {
            Values[n, m, isSine: true] = s;
            Sigmas[n, m, isSine: true] = sigmaS;
        }
    }

    /// <summary>Takes over the rows of a table of lower degree, without their sigmas.</summary>
    public void Add(CoefficientTable low)
    {
        for (int n = 0; n <= Math.Min(low.Values.MaxDegree, Values.MaxDegree); n++)
        {
            for (int m = 0; m <= n; m++)
            {
                seen[n, m] = low.Has(n, m);
                Values[n, m] = low.Values[n, m];
                if (m > 0)
                {
                    Values[n, m, isSine: true] = low.Values[n, m, isSine: true];
                }
            }
        }
    }

    public bool Has(int degree, int order) => seen[degree, order];

    public (int Degree, int Order) Indices(LineReader line, int first)
    {
        int n = line.Integer(first, "the degree");
        int m = line.Integer(first + 1, "the order");
        if (m < 0 || m > n || n > declaredDegree)
        {
            throw line.Error(
                $"degree {n}, order {m} does not belong in a field to degree {declaredDegree}",
                "Correct the line, or download the file again");
        }

        HighestDegree = Math.Max(HighestDegree, n);
        return (n, m);
    }

    /// <summary>False if it had been seen before.</summary>
    public bool MarkSeen(int degree, int order)
    {
        bool isNew = !seen[degree, order];
        seen[degree, order] = true;
        return isNew;
    }

    /// <summary>Degrees 0 and 1 may be absent.</summary>
    public void RequireComplete(InputFile file, int toDegree)
    {
        var missing = Enumerable.Range(2, Math.Max(0, toDegree - 1))
            .SelectMany(n => Enumerable.Range(0, n + 1).Where(m => !seen[n, m]).Select(m => (Degree: n, Order: m)))
            .ToList();
        if (missing.Count > 0 || toDegree < 2)
        {
            string which = missing.Count > 0
                ? $"{missing.Count} of the rows to degree {toDegree} are missing, the first at {missing[0]}"
                : "it has no rows";
            throw new BadInputException(file.Name, $"{which}, so the file may be cut off", "Download it again");
        }
    }

    /// <summary>The field with MassFlux's constants and in the zero-tide system.</summary>
    /// <param name="stated">The header's tide system, if it names one.</param>
    /// <param name="variable">What the field has besides the rows of this table, for telling its tide system.</param>
    public (double GM, double Radius, TideSystem Tides) Normalise(
        InputFile file, double gm, double radius, TideSystem? stated, double variable = 0)
    {
        if (Math.Abs(gm / Planet.GM - 1) > 1e-3 || Math.Abs(radius / Planet.Radius - 1) > 1e-2)
        {
            throw new BadInputException(
                file.Name,
                FormattableString.Invariant($"GM = {gm:G6} and R = {radius:G7} are not the Earth's in m³/s² and m"),
                "Correct the header");
        }

        Values.RescaleFrom(gm, radius);
        Sigmas.RescaleFrom(gm, radius);
        var low = Values.ToDegree(2);
        low[2, 0] += variable;
        var tides = stated ?? low.ApparentTideSystem;
        Values[2, 0] += low.IsWhole ? StokesField.ShiftToZeroTide(tides) : 0;
        return (gm, radius, tides);
    }
}
