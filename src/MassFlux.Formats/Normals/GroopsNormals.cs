using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats.Normals;

/// <summary>
/// Normal equations as GROOPS keeps them: the matrix n.dat or its blocks n.00-01.dat, with n.rightHandSide.dat, n.info.xml and perhaps
/// n.parameterNames.txt. Their names tie them together, as they do in GROOPS.
/// </summary>
internal sealed partial record GroopsNormals : PublishedNormals
{
    private readonly List<(InputFile File, int Row, int Column, int Rows, int Columns)> blocks;

    private GroopsNormals(string name, Coefficient?[] parameters, int observations, List<(InputFile, int, int, int, int)> blocks)
        : base(name, parameters, observations) => this.blocks = blocks;

    /// <summary>What a file's name has before the part that tells its role, and that role: empty for the matrix.</summary>
    public static (string Set, string Role) Split(InputFile file) =>
        RoleInName().Match(file.Name) is var match ? (match.Groups["set"].Value, match.Groups["role"].Value) : default;

    /// <param name="set">What the files' names share.</param>
    /// <param name="files">By role.</param>
    public static GroopsNormals Open(string set, IReadOnlyDictionary<string, InputFile> files)
    {
        BadInputException Missing(string role) =>
            new(set, $"the normal equations lack {Path.GetFileName(set)}{role}", "Keep all the files that GROOPS wrote together");
        var rightHandSide = GroopsMatrix.Read(files.GetValueOrDefault("rightHandSide") ?? throw Missing(".rightHandSide.dat"));
        var info = files.GetValueOrDefault("info") is { } infoFile ? XmlFile.Read(infoFile) : null;
        long[] Numbers(string name) => [.. info?.Elements(name).Select(element =>
            long.TryParse(element.Value, CultureInfo.InvariantCulture, out long number) && number >= 0
                ? number
                : throw new BadInputException(
                    files["info"].Name, $"{name} is '{element.Value}', which is not a count", "Make the file again")) ?? []];
        long[] sizes = Numbers("blockSize") is { Length: > 0 } stated ? stated : [rightHandSide.Rows];
        if (rightHandSide.Columns == 0 || sizes.Sum(size => (double)size) != rightHandSide.Rows
            || Numbers("parameterCount").Any(count => count != rightHandSide.Rows))
        {
            throw new BadInputException(
                set,
                $"the right-hand side is {rightHandSide.Rows}×{rightHandSide.Columns}, which does not fit the info file",
                "Give files that belong together");
        }

        // GROOPS writes no block that is all zeros, and an epoch without observations has no matrix at all.
        int observations = (int)Math.Min(int.MaxValue, Numbers("observationCount").FirstOrDefault(1));
        bool isEmpty = observations == 0 && rightHandSide.CopyColumn(0).All(value => value == 0);
        var blocks = new List<(InputFile, int, int, int, int)>();
        for (int i = 0; i < sizes.Length && !isEmpty; i++)
        {
            for (int k = i; k < sizes.Length; k++)
            {
                string role = sizes.Length == 1 ? "" : FormattableString.Invariant($"{i:00}-{k:00}");
                if (files.TryGetValue(role, out var file))
                {
                    RequireShape(file, sizes[i], sizes[k]);
                    blocks.Add((file, (int)sizes[..i].Sum(), (int)sizes[..k].Sum(), (int)sizes[i], (int)sizes[k]));
                }
                else if (!IsMarkedUnused(info, i, k))
                {
                    throw Missing($"{(role.Length > 0 ? "." : "")}{role}.dat");
                }
            }
        }

        return new(
            set, Names(set, files.GetValueOrDefault("parameterNames"), rightHandSide.Rows), isEmpty ? 0 : Math.Max(1, observations), blocks)
        {
            RightHandSide = rightHandSide.CopyColumn(0),
            Caveats = TrackCaveatWords.Parse(info?.Nodes().OfType<XComment>().FirstOrDefault()?.Value ?? ""),
        };
    }

    /// <summary>The names in a file, or without one the coefficients by degree.</summary>
    public static Coefficient?[] Names(string owner, InputFile? file, int count)
    {
        var names = file is null ? [] : ReadNames(file);
        if (file is not null && (names.Count != count || names.Exists(name => name.Trim(':').Length > 0)))
        {
            return names.Count == count
                ? NormalFiles.Checked(file!.Name, [.. names.Select(ParseName)])
                : throw new BadInputException(
                    file!.Name, $"there are {names.Count} names for {count} parameters", "Give files that belong together");
        }

        return Coefficient.Filling(count)?.Cast<Coefficient?>().ToArray() ?? throw new BadInputException(
            owner,
            $"its {count} parameters have no names, and their number does not match a complete set of coefficients from degree 2",
            "Add a file of parameter names, such as n.parameterNames.txt beside n.dat");
    }

    /// <summary>Those of <see cref="Files"/>.</summary>
    public static string[] Extensions => [".rightHandSide.dat", ".parameterNames.txt", ".info.xml", ".dat"];

    /// <summary>The four files of one epoch.</summary>
    /// <param name="set">Their path without the extension.</param>
    /// <param name="normals">For the parameters in their order.</param>
    public static IEnumerable<(string Path, Action<Stream> Write)> Files(
        string set, NormalEquations normals, Coefficient[] parameters, TrackCaveats caveats) =>
    [
        ($"{set}.rightHandSide.dat", stream => GroopsMatrix.Write(stream, Matrix.Column(normals.RightHandSide))),
        ($"{set}.parameterNames.txt", OutputFile.Text(writer =>
        {
            writer.WriteLine(FormattableString.Invariant($"groops parameterName version=20200123\n{parameters.Length}"));
            Array.ForEach(parameters, parameter => writer.WriteLine(
                FormattableString.Invariant(
                    $":sphericalHarmonics.{(parameter.IsSine ? 's' : 'c')}_{parameter.Degree}_{parameter.Order}::")));
        })),
        ($"{set}.info.xml", OutputFile.Text(writer => new XElement(
            "groops",
            new XAttribute("type", "normalEquation"),
            new XAttribute("version", 20200123),
            caveats == TrackCaveats.None ? null : new XComment($" {TrackCaveatWords.Key} {caveats.Text} "),
            new XElement("observationCount", normals.Observed.Count),
            new XElement("parameterCount", normals.Size),
            new XElement("rightHandSideCount", 1),
            new XElement("lPl", normals.Observed.SquareSum),
            new XElement("blockCount", 1),
            new XElement("blockSize", normals.Size)).Save(writer))),
        ($"{set}.dat", stream => GroopsMatrix.Write(stream, normals.Matrix)),
    ];

    public override MatrixKind ReadMatrix(Matrix target)
    {
        if (blocks is not [{ Rows: var order }] || order < target.Rows)
        {
            target.Clear();
        }

        foreach (var (file, row, column, rows, columns) in blocks)
        {
            GroopsMatrix.ReadTransposed(file, target.Block(column, row, columns, rows));
            if (row != column)
            {
                target.Block(row, column, rows, columns).CopyFrom(target.Block(column, row, columns, rows).Transposed);
            }
        }

        return MatrixKind.Normal;
    }

    private static void RequireShape(InputFile file, long rows, long columns)
    {
        var shape = GroopsMatrix.Shape(file);
        if (GroopsMatrix.IsTriangular(file))
        {
            throw new BadInputException(file.Name, "the matrix is triangular, as a Cholesky factor is", "Give the normal matrix itself");
        }

        if ((shape.Rows, shape.Columns) != (rows, columns))
        {
            throw new BadInputException(
                file.Name,
                $"the matrix is {shape.Rows}×{shape.Columns}, and its right-hand side needs {rows}×{columns}",
                "Give files that belong together");
        }
    }

    /// <summary>The info file lists the cells of a matrix that has a one for each block that was written.</summary>
    private static bool IsMarkedUnused(XElement? info, int row, int column) => info?.Element("usedBlocks") is { } used
        && !used.Elements("cell").Any(cell => (cell.Attribute("row")?.Value, cell.Attribute("col")?.Value) == ($"{row}", $"{column}")
            && NumberSpellings.TryParse(cell.Value, out double value) && value != 0);

    /// <summary>A title, comments and the count come before the names, if the file has them.</summary>
    private static List<string> ReadNames(InputFile file)
    {
        using var lines = new LineReader(file);
        var names = new List<string>();
        while (lines.Next())
        {
            if (lines[0][0] != '#' && (names.Count > 0 || !(lines.StartsWith("groops") || int.TryParse(lines[0], out _))))
            {
                names.Add(lines[0].ToString());
            }
        }

        return names;
    }

    private static Coefficient? ParseName(string name) => HarmonicName().Match(name) is { Success: true, Groups: var parts }
        ? new(
            int.Parse(parts[2].ValueSpan, CultureInfo.InvariantCulture),
            int.Parse(parts[3].ValueSpan, CultureInfo.InvariantCulture),
            parts[1].Value is "s" or "S")
        : null;

    /// <summary>A coefficient's trend or annual wave has a third part to its name, and is a parameter of another kind.</summary>
    [GeneratedRegex(@"^(?:[^:]*:)?sphericalHarmonics\.([cs])_([0-9]{1,4})_([0-9]{1,4})(?::|::.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex HarmonicName();

    [GeneratedRegex(@"^(?<set>.*?)(?:\.(?<role>rightHandSide|info|parameterNames|[0-9]{2,3}-[0-9]{2,3}))?(?:\.(?:dat|xml|txt))?(?:\.gz)?$")]
    private static partial Regex RoleInName();
}
