using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>
/// Finds what cannot be right in one centre's fields, before it gets into the baseline, the prior and so all other months. Each field is
/// held against the median of its neighbours in time. Water, however extreme, lies in one place and so moves all coefficients a little.
/// A wrong coefficient stands alone, and a wrong field departs from its neighbours over much of the globe.
/// </summary>
internal sealed class FieldScreening
{
    /// <summary>In robust sigmas. The largest in the real series of three centres is about seven.</summary>
    private const double WildCoefficient = 12;

    /// <summary>It must also lie this many times the range of its neighbours away, which no trend or season does.</summary>
    private const double WildRange = 3;

    /// <summary>A field with more wild coefficients than this is wrong as a whole.</summary>
    private const int MostWildCoefficients = 20;

    /// <summary>Over a quarter of the globe a wrong field departs by this many times the usual, and by at least so many metres.</summary>
    private const double WildField = 3.5, LeastWildHeight = 0.04;

    /// <summary>A departure that is somewhere this many times larger is water in one place, and the rest is its ringing.</summary>
    private const double Peak = 15;

    /// <summary>Fields are compared in space up to this degree, where stripes are weak, at so many places.</summary>
    private const int MapDegree = 20, Places = 600;

    private const int MostNeighbours = 4, LeastNeighbours = 3;
    private const double NeighbourDays = 200;

    /// <summary>Coefficients that change by less have neither water nor noise to be judged by.</summary>
    private const double LeastChange = 1e-14;

    /// <summary>The sigma of normal errors, over the median of their sizes.</summary>
    private const double SigmaOverMedian = 1.4826;

    private readonly Harmonics harmonics;
    private readonly (int Degree, int Order, bool IsSine)[] terms;

    /// <summary>The places of the coefficients of each degree with the two on each side, and of each order.</summary>
    private readonly int[][] aroundDegree, ofOrder;

    /// <summary>A row for each field that has neighbours: its departure from them.</summary>
    private readonly Matrix residuals;

    /// <summary>The typical residual of each coefficient.</summary>
    private readonly double[] sigmas;

    private FieldScreening(Harmonics harmonics, Matrix residuals)
    {
        this.harmonics = harmonics;
        this.residuals = residuals;
        terms = [.. harmonics.Terms];
        int top = harmonics.MaxDegree;
        int[] Where(Func<int, int, bool> include) =>
            [.. Enumerable.Range(0, terms.Length).Where(i => include(terms[i].Degree, terms[i].Order))];
        aroundDegree = Workers.Map(top + 1, degree => Where((n, _) => Math.Abs(n - degree) <= 2));

        // The highest orders have too few coefficients each to outvote a wrong one.
        ofOrder = Workers.Map(top + 1, order => Where((_, m) => Math.Min(m, top - 4) == Math.Min(order, top - 4)));

        // In a short series one coefficient may vary little by chance, so none counts as quieter than its degree, or than its order
        // in the degrees around it.
        double[] own = Workers.Map(terms.Length, i => RobustSigma(residuals.CopyColumn(i)));
        var byDegree = terms.Zip(own).ToLookup(item => item.First.Degree, item => item.Second).ToDictionary(n => n.Key, n => n.Median());
        double Nearby(int i) =>
            Math.Sqrt(ofOrder[terms[i].Order].Where(j => Math.Abs(terms[j].Degree - terms[i].Degree) <= 4).Average(j => own[j] * own[j]));
        sigmas = Workers.Map(terms.Length, i => Math.Max(own[i], Math.Max(byDegree[terms[i].Degree], Nearby(i))));
    }

    /// <summary>The fields, cut at a degree, with their neighbours' values in place of what is wrong.</summary>
    /// <param name="fields">In order of time.</param>
    public static ScreenedField[] Of(IReadOnlyList<GravityModel> fields, int maxDegree)
    {
        var screened = Workers.Map(fields.Count, k => new ScreenedField(fields[k], fields[k].Coefficients.ToDegree(maxDegree)));
        int[][] neighbours = Workers.Map(fields.Count, k => Neighbours(fields, k));
        int[] judged = [.. Enumerable.Range(0, fields.Count).Where(k => neighbours[k].Length >= LeastNeighbours)];
        if (judged.Length == 0)
        {
            return screened;
        }

        var harmonics = new Harmonics(maxDegree, minDegree: 2);
        int[] places = harmonics.PlacesIn(new(maxDegree));
        var residuals = new Matrix(judged.Length, places.Length);
        Workers.For(judged.Length, row => FillResiduals(
            screened[judged[row]].Coefficients.Values,
            Array.ConvertAll(neighbours[judged[row]], other => screened[other].Coefficients.Values),
            places,
            residuals.Row(row)));

        var screening = new FieldScreening(harmonics, residuals);
        bool StandsOut(int row, int i)
        {
            double[] around = Array.ConvertAll(neighbours[judged[row]], other => screened[other].Coefficients.Values[places[i]]);
            return Math.Abs(residuals[row, i]) > WildRange * (around.Max() - around.Min());
        }

        int[][] wild = Workers.Map(judged.Length, row => screening.WildCoefficients(row).Where(i => StandsOut(row, i)).ToArray());
        bool[] isWrong = screening.WrongFields(wild);
        foreach (var (row, k) in judged.Index())
        {
            bool isIgnored = isWrong[row] || wild[row].Length > MostWildCoefficients;
            foreach (int i in isIgnored ? Enumerable.Range(0, places.Length) : wild[row])
            {
                screened[k].Coefficients.Values[places[i]] -= residuals[row, i];
            }

            screened[k] = screened[k] with { IsIgnored = isIgnored, Repairs = isIgnored ? [] : [.. wild[row].Select(screening.RepairOf)] };
        }

        return screened;
    }

    private static int[] Neighbours(IReadOnlyList<GravityModel> fields, int k)
    {
        double Days(int other) => Math.Abs((fields[other].Epoch!.Value.Middle - fields[k].Epoch!.Value.Middle).TotalDays);
        return [.. Enumerable.Range(k - MostNeighbours, 2 * MostNeighbours + 1)
            .Where(other => other >= 0 && other < fields.Count && other != k && Days(other) < NeighbourDays)
            .OrderBy(Days)
            .Take(MostNeighbours)];
    }

    /// <summary>The median of three or four values is the mean of what is left without the least and the greatest.</summary>
    private static void FillResiduals(double[] own, double[][] neighbours, int[] places, Span<double> residuals)
    {
        for (int i = 0; i < places.Length; i++)
        {
            double sum = 0, least = double.PositiveInfinity, greatest = double.NegativeInfinity;
            foreach (double[] neighbour in neighbours)
            {
                double residual = own[places[i]] - neighbour[places[i]];
                sum += residual;
                least = Math.Min(least, residual);
                greatest = Math.Max(greatest, residual);
            }

            residuals[i] = (sum - least - greatest) / (neighbours.Length - 2);
        }
    }

    private static double RobustSigma(double[] values) => SigmaOverMedian * Array.ConvertAll(values, Math.Abs).Median();

    private Repair RepairOf(int i) => new(terms[i].Degree, terms[i].Order, terms[i].IsSine, sigmas[i]);

    /// <summary>
    /// A poor month is noisy in whole bands of degrees, and a resonant orbit in whole orders, so each is judged by those.
    /// </summary>
    private int[] WildCoefficients(int row)
    {
        double[] sizes = Vectors.Of(terms.Length, i => sigmas[i] > LeastChange ? Math.Abs(residuals[row, i]) / sigmas[i] : 0);
        return [.. Enumerable.Range(0, terms.Length).Where(i =>
            sizes[i] > WildCoefficient
            && sizes[i] > WildCoefficient * RobustSigma(sizes.At(aroundDegree[terms[i].Degree]))
            && sizes[i] > WildCoefficient * RobustSigma(sizes.At(ofOrder[terms[i].Order])))];
    }

    /// <param name="wild">For each field, the coefficients that are repaired anyway.</param>
    private bool[] WrongFields(int[][] wild)
    {
        // C₂₀ is left out, since GRACE's own is poor in any month.
        var smooth = new Harmonics(Math.Min(MapDegree, harmonics.MaxDegree), minDegree: 2);
        var toHeights = new SolidHarmonics(smooth).At([.. Sunflower.OverSphere(Places).Select(direction => direction * Planet.Radius)]);
        toHeights.ScaleRows([.. smooth.Terms.Select(term => term is (2, 0, _)
            ? 0
            : Math.Exp(-2 * Math.Pow((double)term.Degree / smooth.MaxDegree, 2)) / LoveNumbers.HanWahr.StokesPerMetre(term.Degree))]);
        int[] places = smooth.PlacesIn(harmonics);
        var maps = Matrix.Of(wild.Length, places.Length, (row, i) => wild[row].Contains(places[i]) ? 0 : residuals[row, places[i]])
            * toHeights;
        double[] quartiles = Vectors.Of(wild.Length, row => maps.Row(row).ToArray().Select(Math.Abs).Order().ElementAt(Places * 3 / 4));
        double limit = Math.Max(LeastWildHeight, WildField * quartiles.Median());
        return [.. quartiles.Select((quartile, row) => quartile > limit && TensorPrimitives.MaxMagnitude<double>(maps.Row(row)) is var peak
            && Math.Abs(peak) < Peak * quartile)];
    }
}
