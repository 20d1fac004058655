using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Formats.Normals;

/// <summary>A series of normal equations in the files of GROOPS or in SINEX.</summary>
internal sealed class NormalFiles
{
    private readonly NormalFile[] files;

    /// <param name="inputs">Companions of a GROOPS matrix are found beside it, whether or not they are listed.</param>
    /// <param name="longestDays">If given, a name with a single date stands for no more days than these.</param>
    public NormalFiles(IReadOnlyList<InputFile> inputs, int? longestDays = null)
    {
        var isSinex = inputs.ToLookup(FormatDetection.IsSinex);
        var sets = WithCompanions([.. isSinex[false]]).GroupBy(file => GroopsNormals.Split(file).Set).ToList();
        var groops = Workers.Map(sets.Count, i => GroopsNormals.Open(sets[i].Key, ByRole(sets[i])));
        InputFile[] sinex = [.. isSinex[true]];
        files =
        [
            .. groops.Zip(DatesInNames.Epochs([.. sets.Select(set => set.Key)], longestDays), (file, epoch) => file with { Epoch = epoch })
                .Concat<NormalFile>(Workers.Map(sinex.Length, i => SinexNormals.Open(sinex[i])))
                .OrderBy(file => file.Epoch.Middle),
        ];
        if (Array.TrueForAll(files, file => file.Observations == 0))
        {
            throw new BadInputException(files[0].Name, "neither this nor any other input has an observation", "Check how they were made");
        }

        foreach (var (first, second) in files.Zip(files.Skip(1)).Where(pair => ShareTheirData(pair.First, pair.Second)))
        {
            throw new BadInputException(
                second.Name, $"these normal equations have the same observations as {first.Name}", "Give only one of them");
        }
    }

    public IReadOnlyList<NormalFile> Files => files;

    public int MaxDegree => files.Max(file => file.MaxDegree);

    /// <summary>Whether some inputs are normal equations, as far as the first few of them tell.</summary>
    public static bool AreAmong(IEnumerable<InputFile> inputs) =>
        inputs.Take(8).Any(file => GroopsMatrix.IsOne(file.Head(16)) || FormatDetection.IsSinex(file));

    /// <summary>The parameters as they are, provided that each coefficient exists and is there once.</summary>
    public static Coefficient?[] Checked(string file, Coefficient?[] parameters)
    {
        var seen = new HashSet<Coefficient>();
        foreach (var coefficient in parameters.OfType<Coefficient>().Where(coefficient => !coefficient.Exists || !seen.Add(coefficient)))
        {
            throw new BadInputException(
                file,
                $"the parameter {coefficient} {(coefficient.Exists ? "comes twice" : "is no Stokes coefficient")}",
                "Give one field's parameters, each once");
        }

        return seen.Any(coefficient => coefficient.Degree >= 2)
            ? parameters
            : throw new BadInputException(
                file, "no parameter is a Stokes coefficient of degree 2 or more", "Give normal equations of a gravity field");
    }

    /// <summary>Files of the same span are added up. Whole fields lose their baseline, and residuals stay as they are.</summary>
    public StokesEvidence ToEvidence(int maxDegree, Baseline baseline, Provenance record)
    {
        var harmonics = new Harmonics(maxDegree, minDegree: 2);
        if (Array.Find(files, file => file.MaxDegree > maxDegree) is { } higher)
        {
            record.Warn(
                $"{higher.Name} goes to degree {higher.MaxDegree}. Coefficients above {maxDegree} are held at their a priori values.");
        }

        var zero = NormalsBaseline.Of(files, harmonics, baseline, record);
        var epochs = files.GroupBy(file => file.Epoch).Select(same => same.ToList()).ToList();
        var evidence = new Evidence(
            harmonics.Count,
            epochs.ConvertAll(same => same[0].Epoch),
            epochs.ConvertAll(same => (int)Math.Min(int.MaxValue, same.Sum(file => (long)file.Observations))),
            (normals, k) => epochs[k].ForEach(file => file.AddTo(normals, harmonics, zero)));
        return new(harmonics, evidence)
        {
            IsWhole = zero is not null,
            Fingerprint = k => RunStore.Key<double>(
                "", [.. epochs[k].SelectMany(file => file.RightHandSide.Concat(file.Origin ?? [])), .. zero?.Values ?? []]),
        };
    }

    /// <summary>Two missions may have the same span. Otherwise a span inside another is the same data, grouped in another way.</summary>
    private static bool ShareTheirData(NormalFile first, NormalFile second) => first.Epoch != second.Epoch
        ? first.Epoch.DaysSharedWith(second.Epoch) > 0.9 * Math.Min(first.Epoch.Days, second.Epoch.Days)
        : first.Observations > 0 && first.RightHandSide.Concat(first.Solution ?? []).Zip(second.RightHandSide.Concat(second.Solution ?? []))
            .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-12 * Math.Abs(pair.First));

    private static IEnumerable<InputFile> WithCompanions(List<InputFile> listed)
    {
        var sets = listed.Select(file => GroopsNormals.Split(file).Set).ToHashSet();
        var beside = listed.Where(file => file.Name == file.Path).Select(file => Path.GetDirectoryName(file.Path) ?? "").Distinct()
            .SelectMany(folder =>
                Directory.EnumerateFiles(folder.Length > 0 ? folder : ".").Select(path => Path.Combine(folder, Path.GetFileName(path))))
            .Select(path => new InputFile(path))
            .Where(file => GroopsNormals.Split(file) is (var set, not "") && sets.Contains(set));
        return listed.Concat(beside).DistinctBy(file => file.Name == file.Path ? Path.GetFullPath(file.Path) : file.Name);
    }

    private static Dictionary<string, InputFile> ByRole(IGrouping<string, InputFile> set)
    {
        var roles = new Dictionary<string, InputFile>();
        foreach (var file in set.Where(file => !roles.TryAdd(GroopsNormals.Split(file).Role, file)))
        {
            throw new BadInputException(
                file.Name, $"this has the same role as {roles[GroopsNormals.Split(file).Role].Name}", "Remove one of them");
        }

        return roles.GetValueOrDefault("") is not { } matrix || GroopsMatrix.IsOne(matrix.Head(16)) ? roles : throw new BadInputException(
            matrix.Name,
            "this is neither SINEX nor a binary matrix of GROOPS, as the other inputs are",
            "Leave it out; GROOPS can convert a matrix to .dat");
    }
}
