using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>
/// The normal equations Nₖ cₖ = nₖ of all epochs, with a row for each coefficient from degree 0 and a column for each epoch.
/// </summary>
/// <param name="Multiply">Gives every Nₖ cₖ, in a new matrix.</param>
internal sealed record BlockNormals(Func<Matrix, Matrix> Multiply, Matrix RightHandSides)
{
    /// <summary>All that the observations say from degree 1 on. How firmly the total mass is held is a matter for each prior.</summary>
    public static BlockNormals Of(StokesSeries observations)
    {
        var series = observations.FullNormals ?? OfCovariance(observations);
        return observations.CoefficientNoises.Where(noise => noise is { Degree: 1, IsObserved: true })
            .Aggregate(series, (sum, noise) => sum.Observing(observations, noise));
    }

    /// <summary>The equations for what is left when a known field is taken from each epoch.</summary>
    public BlockNormals Less(Matrix stokes)
    {
        var rightHandSides = RightHandSides.Copy();
        rightHandSides.Add(Multiply(stokes), -1);
        return this with { RightHandSides = rightHandSides };
    }

    /// <summary>The equations if the variance of their noise is larger by a factor.</summary>
    public BlockNormals Noisier(double factor)
    {
        Matrix Scaled(Matrix matrix)
        {
            matrix.Scale(1 / factor);
            return matrix;
        }

        return new(stokes => Scaled(Multiply(stokes)), Scaled(RightHandSides.Copy()));
    }

    /// <summary>These equations, and the observations' values of a coefficient that has only its own noise.</summary>
    public BlockNormals Observing(StokesSeries observations, CoefficientNoise noise)
    {
        int row = noise.IndexIn(observations.Harmonics);
        double VarianceOf(int k) => noise.Variances[k] > 0 ? noise.Variances[k] : CoefficientNoise.LeastVariance;
        Matrix WithWeighted(Matrix sums, Matrix stokes)
        {
            for (int k = 0; k < sums.Columns; k++)
            {
                sums[row, k] += stokes[row, k] / VarianceOf(k);
            }

            return sums;
        }

        return new(stokes => WithWeighted(Multiply(stokes), stokes), WithWeighted(RightHandSides.Copy(), observations.Values));
    }

    private static BlockNormals OfCovariance(StokesSeries observations)
    {
        var inverses = observations.Noise.Blocks()
            .Select(block => (block.Start, Count: block.Covariance.Rows, Apply: Inverse(observations, block.Start, block.Covariance)))
            .ToList();
        Matrix Multiply(Matrix stokes)
        {
            var product = new Matrix(stokes.Rows, stokes.Columns);
            Workers.For(inverses.Count, i =>
            {
                var (start, count, apply) = inverses[i];
                product.RowRange(start, count).CopyFrom(stokes.RowRange(start, count));
                apply(product.RowRange(start, count));
            });
            product.ScaleColumns(observations.Weights);
            return product;
        }

        return new(Multiply, Multiply(observations.Values));
    }

    /// <summary>Divides each epoch by the block's covariance at unit weight, which is the same for all unless it has own noises.</summary>
    private static Action<Matrix> Inverse(StokesSeries observations, int start, Matrix block)
    {
        var inside = observations.CoefficientNoises.Select(noise => (Row: noise.IndexIn(observations.Harmonics) - start, noise.Variances))
            .Where(noise => noise.Row >= 0 && noise.Row < block.Rows)
            .ToList();
        if (inside.Count == 0)
        {
            return Cholesky.Of(new(block)).SolveInPlace;
        }

        var factors = Workers.Map(observations.Epochs.Count, k =>
        {
            var covariance = new SymmetricMatrix(block.Copy());
            inside.ForEach(noise => covariance[noise.Row, noise.Row] += observations.Weights[k] * noise.Variances[k]);
            return Cholesky.Consuming(covariance);
        });
        return columns => Workers.For(factors.Length, k => factors[k].SolveInPlace(columns.ColumnRange(k, 1)));
    }
}
