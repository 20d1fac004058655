using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;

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

    /// <summary>Those of the tracks that MassFlux made them of.</summary>
    public TrackCaveats Caveats { get; init; }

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
    public bool IsWhole => AreWhole(Apriori);

    /// <summary>The square of the sigma of unit weight, by which the matrix and the right-hand side are still to be divided.</summary>
    public double VarianceFactor { get; init; } = 1;

    /// <summary>What has been added to the producer's a priori values, and is not yet in the right-hand side.</summary>
    private double[]? Moved { get; init; }

    public bool AreWhole([NotNullWhen(true)] double[]? values) => values is not null && Field(values, 2).IsWhole;

    /// <summary>The same equations about their solution, for a whole field whose a priori values were zeros.</summary>
    public PublishedNormals About(double[] solution) => this with
    {
        Moved = Vectors.Of(solution.Length, i => solution[i] - (Apriori?[i] ?? 0)),
        Apriori = solution,
        Solution = solution,
    };

    /// <summary>Whether equations that state no solution hide the whole field. Its C₂₀ then dwarfs all else in its own row.</summary>
    public bool HidesWholeField()
    {
        int c20 = Array.IndexOf(Parameters, new Coefficient(2, 0, false));
        if (IsWhole || Solution is not null || c20 < 0 || Observations == 0)
        {
            return false;
        }

        using var scratch = new Scratch();
        var matrix = NormalMatrix(scratch);
        return Math.Abs(RightHandSide[c20] / matrix[c20, c20] / StokesField.TypicalZeroTideC20 - 1) < 0.1;
    }

    /// <summary>About the solution of these equations alone.</summary>
    public PublishedNormals Solved()
    {
        try
        {
            return About(Solve());
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                Name,
                $"the equations are of the whole field without a priori values, and do not determine {NameOf(error.Row)}",
                "Give them about a static field",
                error);
        }
    }

    /// <summary>The producer's solution, or else that of these equations alone; null if they do not determine one.</summary>
    public double[]? OwnSolution()
    {
        try
        {
            return Solution ?? Solve();
        }
        catch (NotPositiveDefiniteException)
        {
            return null;
        }
    }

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
    /// The equations for some harmonics. Other coefficients are held fixed, and parameters of other kinds are eliminated.
    /// </summary>
    /// <param name="held">Where the others are held, to at least these equations' degree; null for their a priori values.</param>
    public EpochObservations On(Harmonics harmonics, StokesField? held = null) =>
        new(Epoch, harmonics.Count, Observations, (normals, removed) => Add(normals, harmonics, held, removed))
        {
            Fingerprint = () => RunStore.Key<double>("", [.. RightHandSide.Select(value => value / VarianceFactor), .. Apriori ?? []]),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Span<double> source, ReadOnlySpan<int> from, int[] to, double[] scales, double scale, Span<double> target)
    {
        for (int j = 0; j < from.Length; j++)
        {
            target[to[j]] += scale * scales[j] * source[from[j]];
        }
    }

    private void Add(NormalEquations normals, Harmonics harmonics, StokesField? held, double[]? removed)
    {
        using var scratch = new Scratch();
        var matrix = NormalMatrix(scratch);
        double[] rightHandSide = Vectors.Of(Parameters.Length, i => RightHandSide[i] - (Moved is null ? 0 : matrix.Row(i).Dot(Moved)));
        EliminateOthers(matrix, rightHandSide);

        int[] from = [.. Enumerable.Range(0, Parameters.Length)
            .Where(i => Parameters[i]?.Degree >= harmonics.MinDegree && Parameters[i]?.Degree <= harmonics.MaxDegree)
            .OrderBy(i => Parameters[i]!.Value.PlaceIn(harmonics))];
        Coefficient[] used = Array.ConvertAll(from, i => Parameters[i]!.Value);
        int[] to = Array.ConvertAll(used, coefficient => coefficient.PlaceIn(harmonics));
        double[] scales = Array.ConvertAll(used, coefficient => ToOwnConstants(coefficient.Degree));

        // The removed state leaves the a priori values before N multiplies them, which keeps the digits of a whole field's anomalies.
        var apriori = Apriori is null ? null : Field(Apriori, Math.Max(2, MaxDegree));
        double[] shift = Array.ConvertAll(Parameters, parameter => held is not null && parameter is var (n, m, isSine)
            ? ToOwnConstants(n) * (apriori![n, m, isSine] - held[n, m, isSine])
            : 0);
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
                double weight = scales[i] / VarianceFactor;
                AddRow(row, from.AsSpan(0, i + 1), to, scales, weight, normals.Matrix.Row(to[i]));
                normals.RightHandSide[to[i]] += weight * (rightHandSide[from[i]] + (isShifted ? row.Dot(shift) : 0));
            }
        });
    }

    private double[] Solve()
    {
        using var scratch = new Scratch();
        double[] increments = Cholesky.Consuming(new(NormalMatrix(scratch))).Solve(Matrix.Column(RightHandSide)).CopyColumn(0);
        return Apriori is null ? increments : Vectors.Sum(Apriori, increments);
    }

    private Matrix NormalMatrix(Scratch scratch)
    {
        MemoryBudget.Require(SymmetricMatrix.BytesFor(Parameters.Length), $"The matrix in {Name}", "Cut it to a lower degree");
        var matrix = scratch.Borrow(Parameters.Length, Parameters.Length);
        ToNormalMatrix(matrix, ReadMatrix(matrix));
        RequireDiagonal(matrix);
        return matrix;
    }

    private string NameOf(int parameter) => Parameters[parameter]?.ToString() ?? $"parameter {parameter + 1}";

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
                Name,
                $"the covariance of the estimates is not positive definite at {NameOf(error.Row)}",
                "Give a file with normal equations",
                error);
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
                throw new BadInputException(
                    Name, $"row {i + 1} of the normal matrix, that of {NameOf(i)}, is {fault}", "Make or download the file again");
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
                $"of its {others.Length} parameters other than Stokes coefficients, "
                    + $"the equations do not determine {NameOf(others[error.Row])}",
                "Eliminate or fix them first",
                error);
        }
    }
}
