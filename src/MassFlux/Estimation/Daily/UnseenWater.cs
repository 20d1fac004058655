using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation.Daily;

/// <summary>What the unknowns of a daily run leave out of the water, as far as its prior tells: fine detail, and degree 1.</summary>
/// <param name="days">Of the run.</param>
internal sealed class UnseenWater(DailyPrior prior, Basis basis, int days)
{
    private readonly Dictionary<PriorTerm, double> typical = prior.Terms.ToDictionary(term => term, term => prior.Typical(term, days));

    public MassSeries Series(Epoch[] epochs, IRows states, ErrorSamples errors, Provenance provenance)
    {
        if (basis is not HarmonicBasis { Harmonics: var harmonics })
        {
            return basis.Series(epochs, states, errors with { Detail = WithinTiles() }, provenance);
        }

        var solution = new HarmonicSolution(harmonics, states, errors, basis.Love);
        if (harmonics.MinDegree > 1)
        {
            solution = WithDegree1(solution);
            provenance = provenance.With("degree_1", "inferred from the other degrees");
        }

        solution = solution with { Errors = solution.Errors with { Detail = Above(harmonics.MaxDegree, solution.Cells) } };
        return new(solution, epochs, provenance.With("max_degree", harmonics.MaxDegree));
    }

    /// <summary>
    /// For each tile that is shown, the sigma of the water about the tile's mean. Two points of a square lie its side/√3 apart.
    /// </summary>
    private double[] WithinTiles() => Vectors.Of(basis.Shown, tile =>
        Sigma(tile, length => 1 - MaternCorrelation.At(Math.Sqrt(basis.Tiling.Tiles[tile].Area / 3) / length)));

    /// <summary>For each cell, that of the higher degrees. Matérn's spectrum has (1 + k²ℓ²)^(−5/2) of its variance above k.</summary>
    private double[] Above(int degree, Grid cells)
    {
        double wavenumber = (degree + 0.5) / Planet.Radius;
        double[] sigmas =
            Vectors.Of(basis.Tiling.Count, tile => Sigma(tile, length => Math.Pow(1 + Math.Pow(wavenumber * length, 2), -2.5)));
        var onCells = new double[cells.Count];
        new Regridding(basis.Tiling.Map, cells.ToMap(), cells.Count).Apply(sigmas, onCells);
        return onCells;
    }

    /// <summary>
    /// Satellites do not see degree 1, but the water's mass is constant and the ocean is quieter than the land. So it is regressed on
    /// the other degrees under the prior, much as by Swenson et al. (2008), and what the regression leaves joins the errors.
    /// </summary>
    private HarmonicSolution WithDegree1(HarmonicSolution solution)
    {
        var (seen, coefficients, errors, love) = solution;
        Harmonics all = new(seen.MaxDegree);
        Harmonics shown = new(seen.MaxDegree, 1);
        var covariance = new PriorFields(prior, basis.Domain).Projected(new(basis.Tiling, all, love), term => typical[term])[0];
        int[] known = [.. seen.PlacesIn(all), all.IndexOf(0, 0)];
        int[] wanted = new Harmonics(1, 1).PlacesIn(all);
        var factor = Cholesky.Consuming(SymmetricMatrix.Of(known.Length, (i, j) => covariance[known[i], known[j]]));
        var regression = Matrix.Of(known.Length, wanted.Length, (i, j) => covariance[known[i], wanted[j]]);
        factor.WhitenInPlace(regression);
        var left = SymmetricMatrix.Of(wanted.Length, (i, j) => covariance[wanted[i], wanted[j]]);
        left.AddGram(regression, -1);
        factor.SolveTransposedInPlace(regression);

        // Rows of the seen coefficients and of the three others, as rows of all that are shown.
        int[] places = [.. seen.PlacesIn(shown), .. new Harmonics(1, 1).PlacesIn(shown)];
        int[] sources = [.. Enumerable.Range(0, places.Length).OrderBy(i => places[i])];
        Matrix Joined(Matrix own, Matrix first) => Matrix.SideBySide([own, first]).ColumnsAt(sources);
        Matrix Regressed(Matrix rows) => rows * regression.RowRange(0, seen.Count);
        var states = new LazyRows(coefficients.Rows, shown.Count, (k, row) =>
            Joined(coefficients.RowRange(k, 1), Regressed(coefficients.RowRange(k, 1))).CopyTo(row));
        if (!errors.AreKnown)
        {
            return new(shown, states, ErrorSamples.Unknown(states.Rows, shown.Count), love);
        }

        var ofFirst = errors.Through(Regressed);
        var regressed = new ErrorSamples([.. errors.Groups.Select(draws => Joined(draws, Regressed(draws)))], errors.Weights)
        {
            TileSigmas = new LazyRows(states.Rows, shown.Count, (k, row) =>
                Joined(errors.TileSigmas!.RowRange(k, 1), Matrix.Column(ofFirst(k)).Transposed).CopyTo(row)),
        };
        var rest = Cholesky.Consuming(left).Colour(new RandomStream(4).Normal(wanted.Length, ErrorSamples.KeptDraws)).Transposed;
        return new(shown, states, regressed.Plus(Joined(new(rest.Rows, seen.Count), rest)), love);
    }

    private double Sigma(int tile, Func<double, double> shareOfLength) => Math.Sqrt(prior.Terms
        .Where(term => term.Kind == basis.Domain.Kinds[tile])
        .Sum(term => term.Variance * typical[term] * Math.Pow(prior.ScaleOf(term, tile), 2) * shareOfLength(term.Length)));
}
