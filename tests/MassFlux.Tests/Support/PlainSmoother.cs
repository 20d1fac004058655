using MathNet.Numerics.LinearAlgebra;

namespace MassFlux.Tests.Support;

/// <summary>The smoother as one least-squares problem for all days, from the files of a model and of normal equations.</summary>
internal static class PlainSmoother
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    /// <summary>The diagonal of Σ N, day after day.</summary>
    /// <param name="model">Of order 2.</param>
    /// <param name="folder">Holds the normal equations of GROOPS for each day.</param>
    public static double[] ObservationShares(string model, string folder, double sigmaOfUnitWeight)
    {
        var stored = new PlainNetCdf(model);
        int[] places = [.. stored.Integers("degree").Zip(stored.Integers("order"), PlaceInGroops)];
        var days = Directory.GetFiles(folder, "*-??.dat").Order(StringComparer.Ordinal)
            .Select(ReadUpperTriangle)
            .Select(day => Build.Dense(places.Length, places.Length, (i, j) => day[places[i], places[j]]))
            .ToList();
        var normals = days.Aggregate((all, day) => all.DiagonalStack(day)) / (sigmaOfUnitWeight * sigmaOfUnitWeight);
        var covariance = (PriorNormals(stored, days.Count) + normals).Inverse();
        return [.. (covariance * normals).Diagonal()];
    }

    /// <summary>GROOPS counts C₂₀, C₂₁, S₂₁, C₂₂, S₂₂, C₃₀ and so on. A sine has a negative order.</summary>
    private static int PlaceInGroops(int n, int m) => n * n - 4 + (m > 0 ? 2 * m - 1 : -2 * m);

    /// <summary>Two days have the stationary covariance, and each later one gives x(t) − B₁ x(t − 1) − B₂ x(t − 2) ~ N(0, Q).</summary>
    private static Matrix<double> PriorNormals(PlainNetCdf model, int days)
    {
        var lastRows = model.Table("covariance");
        int size = lastRows.RowCount;
        var nextDay = lastRows.SubMatrix(0, size, 0, size);
        var sameDay = lastRows.SubMatrix(0, size, size, size);
        var prior = sameDay.Append(nextDay.Transpose()).Stack(lastRows).Inverse().Resize(days * size, days * size);
        var step = (-model.Table("transition")).Append(Build.DenseIdentity(size));
        for (int first = 0; first + 2 < days; first++)
        {
            var design = Build.Dense(size, days * size);
            design.SetSubMatrix(0, first * size, step);
            prior += design.Transpose() * model.Table("noise_covariance").Solve(design);
        }

        return prior;
    }

    private static Matrix<double> ReadUpperTriangle(string path)
    {
        const int BytesOfTitle = 38;
        using var reader = new BinaryReader(File.OpenRead(path));
        reader.ReadBytes(BytesOfTitle);
        Assert.Equal((1, 0), (reader.ReadInt64(), reader.ReadInt64()));
        int size = (int)reader.ReadInt64();
        var matrix = Build.Dense(size, size);
        for (int j = 0; j < size; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                matrix[i, j] = reader.ReadDouble();
                matrix[j, i] = matrix[i, j];
            }
        }

        return matrix;
    }
}
