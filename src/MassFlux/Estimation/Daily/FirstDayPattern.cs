using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Tuning;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// Where the first day's water is large: ice sheets and wet tropics hold ten times the anomalies of deserts. A coarse solution of the
/// first days shows that. Around each place, its square over what the prior expects of it moves the variance, as for any component.
/// </summary>
internal static class FirstDayPattern
{
    public const int Degree = 36;

    private const int Days = 4, Rounds = 2;

    /// <summary>Metres: the sigma of a neighbourhood, about half the shortest wave of that degree.</summary>
    private const double Reach = 550e3;

    /// <summary>The weight of the tuned variance against the neighbourhood's own, which rests on about three parameters.</summary>
    private const double Fallback = 1.0 / 3;

    /// <returns>For each tile of the domain, a factor on the sigma.</returns>
    public static double[] Of(IDailyObservations coarse, StochasticModel tuned, Domain domain, Progress progress)
    {
        var basis = (HarmonicBasis)coarse.Basis;
        var normals = new NormalEquations(basis.Size);
        foreach (var epoch in coarse.Weighted(tuned.Noise).Where(epoch => !epoch.IsGap).Take(Days))
        {
            epoch.AddTo(normals);
        }

        double[] pattern = Vectors.Of(basis.Tiling.Count, _ => 1);
        for (int round = 0; round < Rounds; round++)
        {
            progress.Report((round + 1.0) / (Rounds + 1));
            var forms = Around(basis.Domain, Squares(basis, normals, tuned.Prior with { Pattern = pattern }));
            pattern =
                [.. pattern.Zip(forms, (own, form) => Math.Sqrt((own * own * form.Observed / form.Expected + Fallback) / (1 + Fallback)))];
        }

        var onDomain = new double[domain.All.Count];
        var regridding = new Regridding(basis.Tiling.Map, domain.All.Map, onDomain.Length);
        regridding.Apply(pattern, onDomain);
        return onDomain;
    }

    /// <summary>With G = Σ Lᵀ, P = L G and M = P⁻¹ + N, the estimate is G P⁻¹M⁻¹n and its covariance G (P⁻¹ − P⁻¹M⁻¹P⁻¹) Gᵀ.</summary>
    private static QuadraticForm[] Squares(HarmonicBasis basis, NormalEquations normals, DailyPrior prior)
    {
        var gain = new PriorFields(prior, basis.Domain).WithCoefficients(basis.Loading, term => term.IsChange ? 0 : 1);
        double[] RowSquares() => Vectors.Of(gain.Rows, tile => gain.Row(tile).SumOfSquares());
        var ofPrior = Cholesky.Consuming(new(basis.Loading.Apply(gain)));
        var information = ofPrior.Inverse();
        information.Add(normals.Matrix);
        var ofPosterior = Cholesky.Consuming(information);

        ofPrior.WhitenInPlace(gain.Transposed);
        double[] before = RowSquares();
        ofPrior.SolveTransposedInPlace(gain.Transposed);
        double[] estimate = (gain * ofPosterior.Solve(Matrix.Column(normals.RightHandSide))).CopyColumn(0);
        ofPosterior.WhitenInPlace(gain.Transposed);
        double[] after = RowSquares();
        return [.. estimate.Select(
            (height, tile) => new QuadraticForm(height * height, Math.Max(before[tile] - after[tile], 1e-6 * before[tile])))];
    }

    private static QuadraticForm[] Around(Domain domain, QuadraticForm[] forms)
    {
        Tile[] tiles = [.. domain.All.Tiles];
        return Workers.Map(tiles.Length, i =>
        {
            QuadraticForm sum = default;
            for (int j = 0; j < tiles.Length; j++)
            {
                var offset = tiles[j].Centre - tiles[i].Centre;
                double squared = offset.Dot(offset) / (Reach * Reach);
                sum += squared < 9 && domain.Kinds[j] == domain.Kinds[i] ? forms[j] * (tiles[j].Area * Math.Exp(-squared / 2)) : default;
            }

            return sum;
        });
    }
}
