using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Formats.Normals;

internal readonly record struct Coefficient(int Degree, int Order, bool IsSine)
{
    public bool Exists => Order <= Degree && Order >= (IsSine ? 1 : 0) && Degree <= Limits.Degree;

    /// <summary>C20, C21, S21, C22, S22, C30 and so on: the order of files that have no names.</summary>
    public static Coefficient[] ByDegree(int maxDegree) =>
        [.. new Harmonics(maxDegree, 2).Terms.Order().Select(term => new Coefficient(term.Degree, term.Order, term.IsSine))];

    /// <summary>So many coefficients in that order; null if they do not end with a whole degree.</summary>
    public static Coefficient[]? Filling(int count) =>
        Math.Sqrt(count + 4.0) is >= 3 and var side && double.IsInteger(side) ? ByDegree((int)side - 1) : null;

    public int PlaceIn(Harmonics harmonics) => harmonics.IndexOf(Degree, Order, IsSine);

    public override string ToString() => $"{(IsSine ? 'S' : 'C')}({Degree},{Order})";
}

/// <summary>One epoch's normal equations on disk. Its matrix is read only when it is asked for.</summary>
/// <param name="Parameters">In the file's order; null for one that is no Stokes coefficient.</param>
internal abstract record NormalFile(string Name, Coefficient?[] Parameters, int Observations)
{
    public Epoch Epoch { get; init; }

    public int MaxDegree => Parameters.Max(parameter => parameter?.Degree) ?? 0;

    /// <summary>The state that the equations correct, in the file's order and constants; null for zeros.</summary>
    public double[]? Origin { get; init; }

    /// <summary>The file's own solution, if it states one.</summary>
    public double[]? Solution { get; init; }

    /// <summary>The constants that the coefficients are for.</summary>
    public (double GM, double Radius, TideSystem? Tides) Constants { get; init; } = (Planet.GM, Planet.Radius, null);

    /// <summary>N (x − origin), or whatever else differs between any two files.</summary>
    public required double[] RightHandSide { get; init; }

    /// <summary>Whether the coefficients are the Earth's whole field rather than residuals.</summary>
    public bool IsWhole => Origin is not null && Field(Origin, 2).IsWhole;

    /// <summary>Fills both triangles of N, in the file's order.</summary>
    public abstract void ReadMatrix(Matrix target);

    /// <summary>Values in the file's order as a field with MassFlux's constants, and in the zero-tide system if it is whole.</summary>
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
        field[2, 0] += field.IsWhole ? StokesField.ShiftToZeroTide(Constants.Tides ?? field.ApparentTideSystem) : 0;
        return field;
    }

    /// <summary>
    /// Adds the equations for the anomalies of some harmonics. Other coefficients are held at the origin, and parameters of other kinds
    /// are eliminated.
    /// </summary>
    /// <param name="baseline">The field that counts as no anomaly; null for zeros.</param>
    public void AddTo(NormalEquations normals, Harmonics harmonics, StokesField? baseline)
    {
        using var scratch = new Scratch();
        var matrix = scratch.Borrow(Parameters.Length, Parameters.Length);
        ReadMatrix(matrix);
        double[] rightHandSide = [.. RightHandSide];
        bool IsObserved(int i) => rightHandSide[i] != 0 || (Solution is not null && Parameters[i] is { Degree: >= 2 });
        foreach (int row in Enumerable.Range(0, matrix.Rows).Where(i => matrix[i, i] < 0 || (matrix[i, i] == 0 && IsObserved(i))))
        {
            throw new BadInputException(
                Name,
                $"row {row + 1} of the normal matrix is "
                    + (matrix[row, row] < 0 ? "negative on the diagonal" : "missing, so the matrix is cut off"),
                "Make or download the file again");
        }

        EliminateOthers(matrix, rightHandSide);
        var used = Parameters.Index()
            .Where(item => item.Item?.Degree >= 2 && item.Item?.Degree <= harmonics.MaxDegree)
            .Select(item => (From: item.Index, To: item.Item!.Value.PlaceIn(harmonics), item.Item.Value))
            .OrderBy(item => item.To)
            .ToArray();
        int[] from = [.. used.Select(item => item.From)];
        int[] to = [.. used.Select(item => item.To)];
        double[] scales =
            [.. used.Select(item => Planet.GM / Constants.GM * Math.Pow(Planet.Radius / Constants.Radius, item.Value.Degree))];
        var origin = Origin is null ? null : Field(Origin, harmonics.MaxDegree);
        var shift = new double[Parameters.Length];
        foreach (var (i, (place, _, (n, m, isSine))) in used.Index().Where(_ => origin is not null))
        {
            shift[place] = scales[i] * (origin![n, m, isSine] - (baseline?[n, m, isSine] ?? 0));
        }

        Workers.ForRanges(used.Length, 128, (first, count) =>
        {
            for (int i = first; i < first + count; i++)
            {
                AddRow(matrix.Row(from[i]), from.AsSpan(0, i + 1), to, scales, scales[i], normals.Matrix.Row(to[i]));
                normals.RightHandSide[to[i]] += scales[i] * (rightHandSide[from[i]] + (origin is null ? 0 : matrix.Row(from[i]).Dot(shift)));
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Span<double> source, ReadOnlySpan<int> from, int[] to, double[] scales, double scale, Span<double> target)
    {
        for (int j = 0; j < from.Length; j++)
        {
            target[to[j]] += scale * scales[j] * source[from[j]];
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
            var values = Matrix.Column([.. others.Select(i => rightHandSide[i])]);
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
