using MassFlux.Numerics;
using static MassFlux.Hydrology.LaneMath;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>
/// One member's errors of forcing and state (Forman et al. 2012, table 2): six Gaussian maps, correlated in space, with each other,
/// and from day to day as first-order autoregressions. The draws depend only on the member's stream and on the date.
/// </summary>
internal sealed class Perturbations(CorrelatedFields fields, RandomStream random, double stepSeconds)
{
    public const double CorrelationDegrees = 2;

    /// <summary>The table's state perturbations are for this step. They last for a day, so they add up in proportion to time.</summary>
    private const double TableSeconds = 20 * 60;

    private static readonly double[] CorrelationDays = [3, 3, 3, 1, 1, 1];

    /// <summary>Of precipitation, shortwave and longwave, as in NASA's systems (Reichle et al. 2007).</summary>
    private static readonly Matrix Mixing = Cholesky.Of(SymmetricMatrix.Of(
        CorrelationDays.Length, (i, j) => (j, i) switch { (0, 1) => -0.8, (0, 2) => 0.5, (1, 2) => -0.5, _ => i == j ? 1 : 0 }))
        .Colour(Matrix.Identity(CorrelationDays.Length));

    /// <summary>A day's modes are the memory ρ times the last day's, plus √(1 − ρ²) times a fresh draw.</summary>
    private static readonly double[] Memory = Array.ConvertAll(CorrelationDays, days => Math.Exp(-1 / days));

    private static readonly Matrix Renewal =
        Matrix.Of(Mixing.Rows, Mixing.Columns, (i, j) => Math.Sqrt(1 - Memory[i] * Memory[i]) * Mixing[i, j]);

    private readonly double[] values = new double[CorrelationDays.Length * PacksFor(fields.Cells) * Lanes.Count];
    private readonly double[] white = new double[CorrelationDays.Length * fields.Modes];
    private readonly Disturbance[] today = new Disturbance[PacksFor(fields.Cells)];

    /// <summary>The modes of each map in turn; null before the first day.</summary>
    private double[]? modes;

    public Perturbations Copy() => new(fields, random, stepSeconds) { modes = modes?.ToArray() };

    /// <summary>By pack. The days must follow each other.</summary>
    public ReadOnlySpan<Disturbance> On(DateTime day)
    {
        var mixing = modes is null ? Mixing : Renewal;
        var state = Matrix.Over(modes ??= new double[CorrelationDays.Length * fields.Modes], CorrelationDays.Length, fields.Modes);
        state.ScaleRows(Memory);
        random.Branch(ForcingField.DayNumber(day)).FillNormal(white);
        state.AddProduct(mixing, Matrix.Over(white, state.Rows, state.Columns));
        fields.Synthesise(modes, Matrix.Over(values, state.Rows, values.Length / state.Rows));

        double steps = stepSeconds / TableSeconds;
        var (half, ofSnow) = (LogSigma(0.5), LogSigma(0.0004 * steps));

        // The snow's factors multiply from step to step, and are correlated. With a mean of 1 each, their product would grow, and
        // make snow from nothing. So it is the product that has mean 1; the sum of the correlations is coth(1/2τ) days.
        double alike = Physics.SecondsPerDay / stepSeconds / Math.Tanh(0.5 / CorrelationDays[3]);
        var normals = Packs(values);
        for (int p = 0, packs = today.Length; p < packs; p++)
        {
            today[p] = new(
                Precipitation: Lognormal(normals[p], half),
                Shortwave: Lognormal(normals[packs + p], half),
                Longwave: 50 * normals[2 * packs + p],
                Snow: Exp(ofSnow * normals[3 * packs + p] - 0.5 * alike * ofSnow * ofSnow),
                Deficit: 0.05 * steps * normals[4 * packs + p],
                SurfaceExcess: 0.02 * steps * normals[5 * packs + p]);
        }

        return today;
    }

    /// <summary>The sigma of the logarithm of a factor with mean 1 and the given sigma.</summary>
    private static double LogSigma(double sigma) => Math.Sqrt(Math.Log(1 + sigma * sigma));

    private static Lanes Lognormal(Lanes normal, double logSigma) => Exp(logSigma * normal - 0.5 * logSigma * logSigma);
}
