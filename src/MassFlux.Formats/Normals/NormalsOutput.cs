using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats.Normals;

/// <summary>Lays normal equations out as the files of GROOPS or as SINEX.</summary>
internal static class NormalsOutput
{
    public const string Prefix = "normals_";

    private const string Sinex = ".snx";

    public static bool CouldWrite(string name) => name.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>
    /// A run may replace all sets in a folder, or add other days in the same format and to the same degree. Anything between would
    /// leave a mixture of two runs.
    /// </summary>
    public static void CheckFolder(string folder, IReadOnlyList<Epoch> epochs, int degree, bool asSinex)
    {
        string[] extensions = asSinex ? [Sinex] : GroopsNormals.Extensions;
        string[] own = [.. epochs.SelectMany(epoch => extensions.Select(extension => SetOf(folder, epoch) + extension))];
        OutputFile.CheckWritable(own, []);

        var earlier = OutputFolder.Leftovers(folder, own)
            .FindAll(path => CouldWrite(Path.GetFileName(path)) && NormalFiles.AreAmong([new(path)]));
        bool Fits(PublishedNormals set) => set.MaxDegree == degree && epochs.All(epoch => epoch.DaysSharedWith(set.Epoch) == 0);
        bool OnlyAdds() => !own.Any(File.Exists)
            && earlier.TrueForAll(path => FormatDetection.IsSinex(new(path)) == asSinex)
            && NormalFiles.Open(earlier.ConvertAll(path => new InputFile(path)), longestDays: 1).TrueForAll(Fits);
        if (earlier.Count > 0 && !OnlyAdds())
        {
            OutputFolder.Refuse(earlier);
        }
    }

    /// <summary>The files of one epoch, with its parameters by degree. They must be written before the next is asked for.</summary>
    public static IEnumerable<(string Path, Action<Stream> Write)> Files(
        string folder, Epoch span, NormalEquations normals, Harmonics harmonics, bool asSinex, TrackCaveats caveats = default)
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
        string set = SetOf(folder, span);
        foreach (var file in asSinex
            ? [(set + Sinex, OutputFile.Text(writer => SinexWriter.Write(writer, span, sorted, parameters, caveats)))]
            : GroopsNormals.Files(set, sorted, parameters, caveats))
        {
            yield return file;
        }
    }

    private static string SetOf(string folder, Epoch span) => Path.Combine(folder, Prefix + DatesInNames.Of(span));
}
