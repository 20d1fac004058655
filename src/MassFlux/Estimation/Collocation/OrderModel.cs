using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// The observations taken one order at a time, as if the water did not tie the orders together. That loses little in the high degrees,
/// where the noise outweighs the water, and it costs almost nothing.
/// </summary>
internal sealed class OrderModel
{
    /// <summary>For each component. An order's cosines and sines then make about two draws for each of its degrees.</summary>
    private const int Draws = 96;

    /// <summary>
    /// What a coefficient must add to log det K − log det C to be worth its cost. Where the water is weak, that is the square of the
    /// ratio of water to noise. The fixed patterns have few modes and gather on ice and rivers, so they are asked for less.
    /// </summary>
    private const double LeastOfPatterns = 0.06, LeastOfProcesses = 0.1;

    /// <summary>Every group keeps all coefficients up to this degree.</summary>
    private const int LeastDegree = 30;

    private readonly TimeModes modes;
    private readonly Harmonics harmonics;

    /// <summary>By order and component, the covariance of the water's coefficients.</summary>
    private readonly SymmetricMatrix[][] signals;

    public OrderModel(WaterPrior prior, TimeModes modes, TileLoading loading)
    {
        this.modes = modes;
        harmonics = loading.Harmonics;
        var fields = Workers.Map(
            prior.Components.Count, c => loading.ApplyRoughly(prior.Components[c].Draw(new RandomStream(4).Branch(c), Draws)));
        signals = Workers.Map(harmonics.MaxDegree + 1, order => Array.ConvertAll(fields, draws =>
        {
            var both = SideBySide(draws, order);
            var covariance = new SymmetricMatrix(both.Rows);
            covariance.AddGram(both.Transposed, 1.0 / both.Columns);
            return covariance;
        }));
    }

    /// <summary>For each order, the moments of the noise in all the modes that are no fixed pattern.</summary>
    public NoiseMoments[] Moments(MasconModel model)
    {
        var data = model.Observations.Values * modes.ToModes;
        return Workers.Map(signals.Length, order =>
        {
            int rows = signals[order][0].Order;
            var moments = new NoiseMoments(new(rows, rows), new(rows, rows));
            foreach (var (g, group) in modes.Groups.Index().Skip(model.Prior.Patterns))
            {
                var factor = Cholesky.Consuming(Covariance(model, order, g));
                var alpha = factor.Solve(SideBySide(data.ColumnRange(group.First, group.Count), order));
                moments.Observed.AddProduct(alpha, alpha.Transposed, model.VarianceFactors[g]);
                moments.Expected.Add(factor.IntoInverse().Mirrored(), alpha.Columns * model.VarianceFactors[g]);
            }

            return moments;
        });
    }

    /// <summary>
    /// For each group, each order up to the degree that tells most about the water, net of a charge for each coefficient. A degree may
    /// tell by its own water, or by what it shows of the noise in lower ones.
    /// </summary>
    public Harmonics[] Useful(MasconModel model) => Workers.Map(modes.Groups.Count, g =>
    {
        double charge = g < model.Prior.Patterns ? LeastOfPatterns : LeastOfProcesses;
        var tops = new int[signals.Length];
        for (int order = 0; order < tops.Length; order++)
        {
            var ofNoise = Cholesky.Of(new(((OrderCovariance)model.Observations.Noise).ByOrder[order])).Lower;
            var ofBoth = Cholesky.Consuming(Covariance(model, order, g)).Lower;
            double net = 0, best = 0;
            tops[order] = LeastDegree;
            for (int i = 0, degree = OrderCovariance.FirstDegreeOf(order); i < ofBoth.Rows; i++, degree++)
            {
                best = degree == LeastDegree + 1 ? net : best;
                net += Math.Log(Math.Pow(ofBoth[i, i] / ofNoise[i, i], 2) / model.VarianceFactors[g]) - charge;
                if (degree > LeastDegree && net > best)
                {
                    (best, tops[order]) = (net, degree);
                }
            }
        }

        return harmonics.Trimmed(order => tops[order]);
    });

    /// <summary>Of an order's water and noise in a group, from degree 2.</summary>
    public SymmetricMatrix Covariance(MasconModel model, int order, int group)
    {
        var covariance = new SymmetricMatrix(signals[order][0].Order);
        covariance.Add(new(((OrderCovariance)model.Observations.Noise).ByOrder[order]), model.VarianceFactors[group]);
        foreach (var (signal, variance) in signals[order].Zip(modes.Groups[group].Variances))
        {
            covariance.Add(signal, variance);
        }

        int first = OrderCovariance.FirstDegreeOf(order);
        foreach (var own in model.Observations.CoefficientNoises.Where(own => own.Order == order && own.Degree >= first))
        {
            covariance[own.Degree - first, own.Degree - first] += modes.VarianceIn(modes.Groups[group], own.Variances);
        }

        return covariance;
    }

    /// <summary>An order's cosine coefficients from degree 2, and beside them its sine coefficients.</summary>
    private Matrix SideBySide(Matrix fields, int order)
    {
        int first = OrderCovariance.FirstDegreeOf(order);
        Matrix Rows(bool isSine) => fields.RowRange(harmonics.IndexOf(first, order, isSine), harmonics.MaxDegree - first + 1);
        return order == 0 ? Rows(isSine: false) : Matrix.SideBySide([Rows(isSine: false), Rows(isSine: true)]);
    }
}
