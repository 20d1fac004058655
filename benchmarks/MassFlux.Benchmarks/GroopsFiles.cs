using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Observations.Normals;
using MassFlux.Validation;

namespace MassFlux.Benchmarks;

/// <summary>
/// The files for timing kalman as GROOPS is timed: learned models of order 1 and 3 at degree 40, and folders of daily normal equations.
/// The time does not depend on the numbers, so the folders link to a few simulated days again and again.
/// </summary>
internal static class GroopsFiles
{
    private const int Simulated = 5;

    public static void Write(string folder)
    {
        var experiment = new KurtenbachExperiment(40);
        string source = Path.GetFullPath(Path.Combine(folder, "simulated"));
        experiment.WriteNormals(source, Simulated);
        foreach (int days in new[] { 5, 15, 45, 365 })
        {
            string target = Directory.CreateDirectory(Path.Combine(folder, $"{days}-days")).FullName;
            foreach (string path in Directory.GetFiles(source))
            {
                string[] parts = Path.GetFileName(path)["normals_".Length..].Split('.', 2);
                var date = DateOnly.Parse(parts[0], System.Globalization.CultureInfo.InvariantCulture);
                for (int day = 0; day < days; day += Simulated)
                {
                    File.CreateSymbolicLink(Path.Combine(target, $"normals_{date.AddDays(day):yyyy-MM-dd}.{parts[1]}"), path);
                }
            }
        }

        foreach (int order in new[] { 1, 3 })
        {
            OutputFile.Write(Path.Combine(folder, $"order-{order}.dat"), stream =>
                GroopsMatrix.Write(stream, Whitened(experiment.Learn(order))));
        }
    }

    private static Matrix Whitened(ProcessModel model)
    {
        var (harmonics, whitened) = (((HarmonicBasis)model.Basis).Harmonics, model.Process.Whitened());
        int[] places = [.. Coefficient.ByDegree(harmonics.MaxDegree).Select(term => term.PlaceIn(harmonics))];
        return Matrix.Of(whitened.Rows, whitened.Columns, (i, j) => whitened[i, j - j % places.Length + places[j % places.Length]]);
    }
}
