using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Normals;

namespace MassFlux.Formats.Normals;

/// <summary>Lays normal equations out as the files of GROOPS or as SINEX.</summary>
internal static class NormalsOutput
{
    public const string Prefix = "normals_";

    public static bool CouldWrite(string name) => name.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>The files of one epoch, with its parameters by degree. They must be written before the next is asked for.</summary>
    public static IEnumerable<(string Path, Action<Stream> Write)> Files(
        string folder, Epoch span, NormalEquations normals, Harmonics harmonics, bool asSinex)
    {
        using var scratch = new Scratch();
        var parameters = Coefficient.ByDegree(harmonics.MaxDegree);
        int[] places = [.. parameters.Select(parameter => parameter.PlaceIn(harmonics))];
        var sorted = normals with
        {
            Matrix = new(scratch.Borrow(places.Length, places.Length)),
            RightHandSide = normals.RightHandSide.At(places),
        };
        var whole = normals.Matrix.Mirrored();
        sorted.Matrix.ForRows(i =>
        {
            Span<double> source = whole.Row(places[i]);
            Span<double> row = sorted.Matrix.Row(i);
            for (int j = 0; j <= i; j++)
            {
                row[j] = source[places[j]];
            }
        });
        string set = Path.Combine(folder, Prefix + DatesInNames.Of(span));
        foreach (var file in asSinex
            ? [($"{set}.snx", OutputFile.Text(writer => SinexWriter.Write(writer, span, sorted, parameters)))]
            : GroopsNormals.Files(set, sorted, parameters))
        {
            yield return file;
        }
    }
}
