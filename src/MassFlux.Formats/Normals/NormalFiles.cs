using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations.Normals;

namespace MassFlux.Formats.Normals;

/// <summary>Finds the sets of normal equations among files of GROOPS and of SINEX.</summary>
internal static class NormalFiles
{
    /// <summary>Whether some inputs are normal equations, as far as the first few of them tell.</summary>
    public static bool AreAmong(IEnumerable<InputFile> inputs) =>
        inputs.Take(8).Any(file => GroopsMatrix.IsOne(file) || FormatDetection.IsSinex(file));

    /// <summary>Reads all but the matrices.</summary>
    /// <param name="inputs">Companions of a GROOPS matrix are found beside it, whether or not they are listed.</param>
    /// <param name="longestDays">If given, a name with a single date stands for no more days than these.</param>
    public static List<PublishedNormals> Open(IReadOnlyList<InputFile> inputs, int? longestDays = null)
    {
        var isSinex = inputs.ToLookup(FormatDetection.IsSinex);
        var sets = WithCompanions([.. isSinex[false]]).GroupBy(file => GroopsNormals.Split(file).Set).ToList();
        var groops = Workers.Map(sets.Count, i => GroopsNormals.Open(sets[i].Key, ByRole(sets[i])));
        var epochs = DatesInNames.Epochs([.. sets.Select(set => set.Key)], longestDays);
        InputFile[] sinex = [.. isSinex[true]];
        return
        [
            .. groops.Zip(epochs, (normals, epoch) => normals with { Epoch = epoch }),
            .. Workers.Map(sinex.Length, i => SinexNormals.Open(sinex[i])),
        ];
    }

    /// <summary>The parameters of the first set of GROOPS, in its order; null if there is none with names.</summary>
    public static Coefficient?[]? Numbering(IReadOnlyList<InputFile> inputs) =>
        inputs.Take(8).FirstOrDefault(file => GroopsNormals.Split(file).Role == "" && GroopsMatrix.IsOne(file)) is { } matrix
        && matrix.Sibling(".parameterNames.txt") is { } names
            ? GroopsNormals.Names(matrix.Name, names, GroopsMatrix.Shape(matrix).Rows)
            : null;

    /// <summary>The parameters as they are, provided that each coefficient exists and is there once.</summary>
    public static Coefficient?[] Checked(string file, Coefficient?[] parameters)
    {
        var seen = new HashSet<Coefficient>();
        foreach (var coefficient in parameters.OfType<Coefficient>())
        {
            var (degree, order, isSine) = coefficient;
            bool exists = order <= degree && order >= (isSine ? 1 : 0) && degree <= Limits.Degree;
            if (!exists || !seen.Add(coefficient))
            {
                string fault = exists ? "comes twice" : "is not a Stokes coefficient";
                throw new BadInputException(file, $"the parameter {coefficient} {fault}", "Give one field's parameters, each once");
            }
        }

        return seen.Any(coefficient => coefficient.Degree >= 2)
            ? parameters
            : throw new BadInputException(
                file, "no parameter is a Stokes coefficient of degree 2 or more", "Give normal equations of a gravity field");
    }

    private static IEnumerable<InputFile> WithCompanions(List<InputFile> listed)
    {
        static IEnumerable<InputFile> FilesIn(string folder) => Directory.EnumerateFiles(folder.Length > 0 ? folder : ".")
            .Select(path => new InputFile(Path.Combine(folder, Path.GetFileName(path))));

        var sets = listed.Select(file => GroopsNormals.Split(file).Set).ToHashSet();
        var folders = listed.Where(file => file.Name == file.Path).Select(file => Path.GetDirectoryName(file.Path) ?? "").Distinct();
        var companions = folders.SelectMany(FilesIn).Where(file => GroopsNormals.Split(file) is (var set, not "") && sets.Contains(set));
        return listed.Concat(companions).DistinctBy(file => file.Name == file.Path ? Path.GetFullPath(file.Path) : file.Name);
    }

    private static Dictionary<string, InputFile> ByRole(IEnumerable<InputFile> set)
    {
        var roles = new Dictionary<string, InputFile>();
        foreach (var file in set)
        {
            string role = GroopsNormals.Split(file).Role;
            if (!roles.TryAdd(role, file))
            {
                throw new BadInputException(file.Name, $"this has the same role as {roles[role].Name}", "Remove one of them");
            }
        }

        if (roles.TryGetValue("", out var matrix) && !GroopsMatrix.IsOne(matrix))
        {
            throw new BadInputException(
                matrix.Name,
                "this is neither SINEX nor a matrix of GROOPS, as the other inputs are",
                "Leave it out; GROOPS can convert a matrix to .dat");
        }

        return roles;
    }
}
