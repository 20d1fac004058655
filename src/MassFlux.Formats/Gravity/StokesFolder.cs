using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Formats.Gravity;

/// <summary>A folder with an ICGEM file for each epoch of one result. Files from elsewhere among them are left alone.</summary>
internal static class StokesFolder
{
    private const string Description =
        "Anomalies of the gravity field caused by water and by the Earth's elastic response to it, from MassFlux.";

    /// <summary>Relative to the largest coefficient: well above the rounding of a file's 13 digits.</summary>
    private const double Alike = 1e-9;

    /// <param name="whole">The result that the series is a period of. An earlier export of its other epochs may stay.</param>
    public static void Write(MassSeries series, MassSeries whole, string folder, int maxDegree)
    {
        if (series.Epochs.GroupBy(GravityFiles.FileName).FirstOrDefault(epochs => epochs.Count() > 1) is { } clash)
        {
            throw new BadInputException(
                folder, $"two epochs would both be written as {clash.Key}", "Export a result whose epochs are a day or more apart");
        }

        string PathOf(Epoch epoch) => Path.Combine(folder, GravityFiles.FileName(epoch));
        if (series.Epochs.Select(PathOf).FirstOrDefault(path => File.Exists(path) && !IsExported(path)) is { } foreign)
        {
            throw new BadInputException(
                foreign,
                "the export would replace this file, which does not come from an earlier export",
                "Move it, or choose another output");
        }

        var earlier = OutputFolder.Leftovers(folder, series.Epochs.Select(PathOf))
            .FindAll(path => Path.GetFileName(path).Contains(".gfc", StringComparison.Ordinal) && IsExported(path));
        if (earlier.Count > 0)
        {
            var ofWhole = whole.ToStokes(maxDegree)
                .Where(field => earlier.Contains(PathOf(field.Epoch)) && Holds(PathOf(field.Epoch), field.Coefficients));
            OutputFolder.Refuse([.. earlier.Except(ofWhole.Select(field => PathOf(field.Epoch)))]);
        }

        // The keyword keeps an estimator from removing GIA from these fields again.
        string head =
            series.Processing.RemovedGia is { } gia ? $"{Description}\n{IcgemHeader.RemovedGiaKey} {Path.GetFileName(gia)}" : Description;
        OutputFile.WriteAll(series.ToStokes(maxDegree).Select(field => (
            PathOf(field.Epoch),
            OutputFile.Text(writer => IcgemFormat.Write(writer, head, field.Epoch, field.Coefficients, field.Sigmas)))));
    }

    private static bool IsExported(string path) => TextDecoder.Decode(new InputFile(path).Head(Description.Length)) == Description;

    private static bool Holds(string path, StokesField expected)
    {
        double[] found = IcgemFormat.Read(new(path)).Coefficients.Values;
        double tolerance = Alike * expected.Values.Max(Math.Abs);
        return found.Length == expected.Values.Length
            && found.Zip(expected.Values).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
    }
}
