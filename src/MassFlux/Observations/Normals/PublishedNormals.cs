using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Normals;

/// <summary>What a published matrix holds.</summary>
internal enum MatrixKind
{
    Normal,
    Covariance,

    /// <summary>Correlations, with the sigmas on the diagonal.</summary>
    Correlation,
}

/// <summary>
/// One epoch's normal equations as their producer wrote them: with its parameters, its constants and its a priori values.
/// A format supplies the matrix, when that is asked for.
/// </summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Parameters">In the producer's order; null for one that is no Stokes coefficient.</param>
internal abstract record PublishedNormals(string Name, Coefficient?[] Parameters, int Observations)
{
    public Epoch Epoch { get; init; }

    public int MaxDegree => Parameters.Max(parameter => parameter?.Degree) ?? 0;

    /// <summary>The state x₀ that the equations correct; null for zeros.</summary>
    public double[]? Apriori { get; init; }

    /// <summary>The producer's own solution, if it states one.</summary>
    public double[]? Solution { get; init; }

    /// <summary>The constants that the coefficients are for.</summary>
    public (double GM, double Radius, TideSystem? Tides) Constants { get; init; } = (Planet.GM, Planet.Radius, null);

    /// <summary>N (x − x₀).</summary>
    public required double[] RightHandSide { get; init; }

    /// <summary>Whether the coefficients are the Earth's whole field rather than residuals.</summary>
    public bool IsWhole => Apriori is not null && Field(Apriori, 2).IsWhole;

    /// <summary>Fills both triangles of the matrix, in the order of the parameters.</summary>
    public abstract MatrixKind ReadMatrix(Matrix target);

    /// <summary>Values of the parameters as a field with MassFlux's constants, and in the zero-tide system if it is whole.</summary>
    public StokesField Field(double[] values, int maxDegree)
    {
        var field = new StokesField(maxDegree);
        foreach (var (parameter, value) in Parameters.Zip(values))
        {
            if (parameter is var (degree, order, isSine) && degree <= maxDegree)
            {
                field[degree, order, isSine] = value;
            }
        }

        field.RescaleFrom(Constants.GM, Constants.Radius);
        if (field.IsWhole)
        {
            field[2, 0] += StokesField.ShiftToZeroTide(Constants.Tides ?? field.ApparentTideSystem);
        }

        return field;
    }

    /// <summary>
    /// The equations for some harmonics. Other coefficients are held at their a priori values, and parameters of other kinds are
    /// eliminated.
    /// </summary>
    public EpochObservations On(Harmonics harmonics) =>
        new(Epoch, harmonics.Count, Observations, (normals, removed) => Add(normals, harmonics, removed))
        {
            Fingerprint = () => RunStore.Key<double>("", [.. RightHandSide, .. Apriori ?? []]),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Span<double> source, ReadOnlySpan<int> from, int[] to, double[] scales, double scale, Span<double> target)
    {
        for (int j = 0; j < from.Length; j++)
        {
            target[to[j]] += scale * scales[j] * source[from[j]];
        }
    }

    private void Add(NormalEquations normals, Harmonics harmonics, double[]? removed)
    {
        using var scratch = new Scratch();
        var matrix = scratch.Borrow(Parameters.Length, Parameters.Length);
        double[] rightHandSide = [.. RightHandSide];
        ToNormalMatrix(matrix, ReadMatrix(matrix));
        RequireDiagonal(matrix);
        EliminateOthers(matrix, rightHandSide);

        int[] from = [.. Enumerable.Range(0, Parameters.Length)
            .Where(i => Parameters[i]?.Degree >= harmonics.MinDegree && Parameters[i]?.Degree <= harmonics.MaxDegree)
            .OrderBy(i => Parameters[i]!.Value.PlaceIn(harmonics))];
        Coefficient[] used = Array.ConvertAll(from, i => Parameters[i]!.Value);
        int[] to = Array.ConvertAll(used, coefficient => coefficient.PlaceIn(harmonics));
        double[] scales = Array.ConvertAll(used, coefficient => ToOwnConstants(coefficient.Degree));

        // The removed state leaves the a priori values before N multiplies them, which keeps the digits of a whole field's anomalies.
        var apriori = Apriori is null ? null : Field(Apriori, harmonics.MaxDegree);
        var shift = new double[Parameters.Length];
        foreach (var (i, (n, m, isSine)) in used.Index())
        {
            shift[from[i]] = scales[i] * ((apriori?[n, m, isSine] ?? 0) - (removed?[to[i]] ?? 0));
        }

        bool isShifted = apriori is not null || removed is not null;
        Workers.ForRanges(used.Length, 128, (first, count) =>
        {
            for (int i = first; i < first + count; i++)
            {
                var row = matrix.Row(from[i]);
                AddRow(row, from.AsSpan(0, i + 1), to, scales, scales[i], normals.Matrix.Row(to[i]));
                normals.RightHandSide[to[i]] += scales[i] * (rightHandSide[from[i]] + (isShifted ? row.Dot(shift) : 0));
            }
        });
    }

    /// <summary>The factor from a coefficient with MassFlux's constants to one with the producer's.</summary>
    private double ToOwnConstants(int degree) => Planet.GM / Constants.GM * Math.Pow(Planet.Radius / Constants.Radius, degree);

    private void ToNormalMatrix(Matrix matrix, MatrixKind kind)
    {
        if (kind == MatrixKind.Correlation)
        {
            double[] sigmas = Vectors.Of(matrix.Rows, i => matrix[i, i]);
            for (int i = 0; i < matrix.Rows; i++)
            {
                matrix[i, i] = 1;
            }

            matrix.ScaleRows(sigmas);
            matrix.ScaleColumns(sigmas);
        }

        try
        {
            if (kind != MatrixKind.Normal)
            {
                Cholesky.Consuming(new(matrix)).IntoInverse().Mirrored();
            }
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                Name, "the covariance of the estimates is not positive definite", "Give a file with normal equations", error);
        }
    }

    private void RequireDiagonal(Matrix matrix)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            bool isObserved = RightHandSide[i] != 0 || (Solution is not null && Parameters[i] is { Degree: >= 2 });
            if (matrix[i, i] < 0 || (matrix[i, i] == 0 && isObserved))
            {
                string fault = matrix[i, i] < 0 ? "negative on the diagonal" : "missing, so the matrix is cut off";
                throw new BadInputException(Name, $"row {i + 1} of the normal matrix is {fault}", "Make or download the file again");
            }
        }
    }

    /// <summary>The Schur complement, in the same storage. A parameter that nothing observes is passed over.</summary>
    private void EliminateOthers(Matrix matrix, double[] rightHandSide)
    {
        int[] others = [.. Enumerable.Range(0, Parameters.Length).Where(i => Parameters[i] is null && matrix[i, i] > 0)];
        if (others.Length == 0)
        {
            return;
        }

        try
        {
            var factor = Cholesky.Consuming(SymmetricMatrix.Of(others.Length, (i, j) => matrix[others[i], others[j]]));
            var rows = Matrix.Of(others.Length, matrix.Columns, (i, j) => matrix[others[i], j]);
            var values = Matrix.Column(rightHandSide.At(others));
            factor.WhitenInPlace(rows);
            factor.WhitenInPlace(values);
            matrix.AddProduct(rows.Transposed, rows, -1);
            Matrix.Column(rightHandSide).AddProduct(rows.Transposed, values, -1);
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                Name,
                $"its {others.Length} parameters other than Stokes coefficients are not all determined",
                "Eliminate or fix them first",
                error);
        }
    }
}
