using MassFlux.Numerics;
using MassFlux.Observations.Fields;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Steps toward the likeliest covariance of the stripes. Real fields also carry errors of the accelerometers and of the background
/// models, which no simulated orbit knows, and a prior that is estimated beside too small a noise would take them for water.
/// </summary>
/// <param name="Model">
/// The simulated correlations, with sigmas rescaled by a factor for each order and one that is smooth in degree.
/// </param>
/// <param name="Learned">
/// Every block estimated whole. It stays near the model for a short series, and leaves it as the months add up.
/// </param>
internal sealed record NoiseEstimation(OrderCovariance Model, OrderCovariance Learned)
{
    /// <summary>For each degree, the product of all factors so far on its variance.</summary>
    private double[] DegreeFactors { get; init; } = Vectors.Of(Model.Harmonics.MaxDegree + 1, _ => 1);

    /// <summary>The model counts as this many fields when a block is estimated: a few for each row of the largest.</summary>
    private const double ModelFields = 60;

    /// <summary>Holds a factor near one unless many more coefficients than this speak for it.</summary>
    private const double FactorInertia = 10;

    /// <summary>The groups' levels. Only their ratios change; the common size belongs to the covariance.</summary>
    public static double[] ImproveLevels(LikelihoodGradient slopes)
    {
        var powers = slopes.OfStripes();
        double common = Ratio(Power.Sum(powers));
        return [.. slopes.Factors.Model.VarianceFactors.Zip(powers, (level, power) => level * Ratio(power) / common)];
    }

    /// <summary>
    /// One level for all groups, as full normal equations get. It never falls below one: stated noise is seldom too large, and
    /// directions that the data leave undetermined would pass for noise-free.
    /// </summary>
    public static double[] ImproveCommonLevel(LikelihoodGradient slopes)
    {
        double ratio = Ratio(Power.Sum(slopes.OfStripes()));
        return [.. slopes.Factors.Model.VarianceFactors.Select(level => Math.Max(1, level * ratio))];
    }

    /// <summary>The slopes may be of a lower degree than the stripes.</summary>
    public NoiseEstimation Improve(LikelihoodGradient slopes)
    {
        var moments = Moments(slopes.Factors, slopes.Multipliers);
        var seen = Learned.ToDegree(moments.Length - 1);
        var (byDegree, byOrder) = VarianceFactors(seen, moments);
        var model = Model.Scaled((n, m) => Math.Sqrt(byDegree[n] * byOrder[m]));
        var learned = Workers.Map(model.ByOrder.Count, m =>
            m < moments.Length ? Learn(Learned.ByOrder[m], model.ByOrder[m], moments[m]) : model.ByOrder[m]);
        return new(model, new(learned)) { DegreeFactors = [.. DegreeFactors.Zip(byDegree, (before, now) => before * now)] };
    }

    /// <param name="fallback">The ratio where there are no data.</param>
    private static double Ratio(Power power, double fallback = 1) =>
        Math.Clamp((power.Found + FactorInertia * fallback) / (power.Expected + FactorInertia), 0.1, 10);

    /// <summary>
    /// For each order, the sum of ααᵀ over its two waves and over the modes, and what that is expected to be: blocks of K⁻¹.
    /// </summary>
    private static (Matrix Found, Matrix Expected)[] Moments(ModeFactors factors, Matrix multipliers)
    {
        var harmonics = factors.Loading.Harmonics;

        // The small groups would cost as much as the large ones and add little.
        int largest = factors.Modes.Groups.Max(group => group.Count);
        var groups = factors.Modes.Groups.Index().Where(item => 4 * item.Item.Count >= largest).ToList();
        return Workers.Map(harmonics.MaxDegree + 1, m =>
        {
            int start = harmonics.IndexOf(OrderCovariance.FirstDegreeOf(m), m);
            int rows = harmonics.MaxDegree - OrderCovariance.FirstDegreeOf(m) + 1;
            int[] offsets = m == 0 ? [0] : [0, harmonics.IndexOf(OrderCovariance.FirstDegreeOf(m), m, isSine: true) - start];
            Matrix found = new(rows, rows);
            Matrix expected = new(rows, rows);
            foreach (var (g, group) in groups)
            {
                var inverse = factors[g].InverseBlock(start, offsets[^1] + rows).ToMatrix();
                foreach (int offset in offsets)
                {
                    var alpha = multipliers.Block(start + offset, group.First, rows, group.Count);
                    found.AddProduct(alpha, alpha.Transposed, factors.Model.VarianceFactors[g]);
                    expected.Add(inverse.Block(offset, offset, rows, rows), group.Count * factors.Model.VarianceFactors[g]);
                }
            }

            return (found, expected);
        });
    }

    /// <summary>
    /// The ratio of the found αᵀC α to the expected, over neighbouring degrees and then over each order. In the low degrees the water
    /// drowns the noise, so there a degree falls back to the simulated size rather than keep what an early step gave it.
    /// </summary>
    private (double[] ByDegree, double[] ByOrder) VarianceFactors(OrderCovariance seen, (Matrix Found, Matrix Expected)[] moments)
    {
        int top = moments.Length - 1;
        var shares = seen.ByOrder.SelectMany((block, m) => Enumerable.Range(0, block.Rows).Select(i => (
            Degree: OrderCovariance.FirstDegreeOf(m) + i,
            Order: m,
            Power: new Power(block.Row(i).Dot(moments[m].Found.Row(i)), block.Row(i).Dot(moments[m].Expected.Row(i)))))).ToList();
        var ofDegree = shares.GroupBy(share =>
            share.Degree, share => share.Power, (n, powers) => (Degree: n, Power: Power.Sum(powers))).ToList();
        Power Around(int degree) =>
            Power.Sum(ofDegree.Select(item => item.Power * Math.Exp(-Math.Pow((item.Degree - degree) / (2 + degree / 5.0), 2))));
        double[] byDegree = Vectors.Of(DegreeFactors.Length, n => Ratio(Around(Math.Min(n, top)), 1 / DegreeFactors[n]));
        var ofOrder = shares.ToLookup(share =>
            share.Order, share => share.Power with { Expected = share.Power.Expected * byDegree[share.Degree] });
        return (byDegree, Vectors.Of(DegreeFactors.Length, m => Ratio(Power.Sum(ofOrder[m]))));
    }

    /// <summary>
    /// The matrix form of v′ = (v · found + ν · model)/(expected + ν). In coordinates where the block C = F Fᵀ is white, the new block is
    /// G⁻¹ (FᵀA F + ν F⁻¹ model F⁻ᵀ) G⁻ᵀ, with G Gᵀ = FᵀP F + ν I. The degrees that were not seen keep their place in F.
    /// </summary>
    private static Matrix Learn(Matrix block, Matrix model, (Matrix Found, Matrix Expected) moments)
    {
        int seen = moments.Found.Rows;
        var factor = Cholesky.Of(new(block));
        Matrix root = factor.Colour(Matrix.Identity(block.Rows));
        Matrix head = root.Block(0, 0, seen, seen);
        Matrix white = model.Copy();
        factor.WhitenInPlace(white);
        factor.WhitenInPlace(white.Transposed);

        // The orbit is symmetric about the equator, so degrees of odd and of even distance from the order are uncorrelated.
        Matrix Pooled(Matrix moment, Matrix prior)
        {
            var sum = head.Transposed * moment * head;
            return Matrix.Of(block.Rows, block.Rows, (i, j) =>
                (i + j) % 2 == 1 ? 0 : ModelFields * prior[i, j] + (i < seen && j < seen ? sum[i, j] : 0));
        }

        var change = Cholesky.Consuming(new(Pooled(moments.Found, white))).Colour(Matrix.Identity(block.Rows));
        Cholesky.Consuming(new(Pooled(moments.Expected, Matrix.Identity(block.Rows)))).WhitenInPlace(change);
        return SymmetricMatrix.Gram((root * change).Transposed).ToMatrix();
    }
}
