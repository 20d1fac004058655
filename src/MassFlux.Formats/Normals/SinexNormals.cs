using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Numerics;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats.Normals;

/// <summary>
/// Normal equations in SINEX, or a solution with its covariance. Parameters CN and SN have their degree as CODE and their order as SOLN.
/// </summary>
internal sealed record SinexNormals : PublishedNormals
{
    public const string Estimate = "SOLUTION/ESTIMATE", AprioriBlock = "SOLUTION/APRIORI", Statistics = "SOLUTION/STATISTICS";
    public const string Vector = "SOLUTION/NORMAL_EQUATION_VECTOR", NormalMatrix = "SOLUTION/NORMAL_EQUATION_MATRIX";

    private const string MatrixOfEstimate = "SOLUTION/MATRIX_ESTIMATE";
    private const int MostParameters = 40_000;

    private readonly InputFile file;
    private readonly string matrixBlock;

    private SinexNormals(InputFile file, Coefficient?[] parameters, int observations, string matrixBlock)
        : base(file.Name, parameters, observations)
    {
        this.file = file;
        this.matrixBlock = matrixBlock;
    }

    /// <summary>Reads all but the matrix.</summary>
    public static PublishedNormals Open(InputFile file)
    {
        using var lines = new LineReader(file);
        lines.Next();
        var epoch = Span(lines);
        var block = "";
        double observations = 1.0;
        double varianceFactor = 1;
        var caveats = TrackCaveats.None;
        var blocks = new HashSet<string>();
        var vectors = new Dictionary<string, SortedDictionary<int, (Coefficient? Name, double Value)>>();
        (double GM, double Radius, TideSystem? Tides) constants = (Planet.GM, Planet.Radius, null);
        while (NextData(lines, ref block))
        {
            blocks.Add(block);
            if (block is Estimate or AprioriBlock or Vector)
            {
                var entries = vectors.TryGetValue(block, out var known) ? known : vectors[block] = [];
                entries[lines.Integer(0, "the index")] = (Parameter(lines), lines.Number(ValuePlace(lines), "the value"));
            }
            else if (block == Statistics && lines.Text.TrimStart().StartsWith("NUMBER OF OBSERVATIONS", StringComparison.OrdinalIgnoreCase))
            {
                observations = lines.Number(3, "the number of observations");
            }
            else if (block == Statistics && lines.Text.TrimStart().StartsWith("VARIANCE FACTOR", StringComparison.OrdinalIgnoreCase))
            {
                // Some producers write a zero for a factor that they have not estimated.
                varianceFactor = lines.Number(2, "the variance factor") is > 0 and var factor ? factor : 1;
            }
            else if (block.StartsWith("FILE/", StringComparison.Ordinal))
            {
                constants = WithStated(constants, lines);
                caveats |= TrackCaveatWords.Parse(lines.Text);
            }
            else if (block == NormalMatrix && vectors.Count == 3 && blocks.Contains(Statistics))
            {
                // The matrix is nearly all of a file, and nothing that is needed can follow it now.
                break;
            }
        }

        // A covariance belongs to the estimates, and the right-hand side only to the normal matrix.
        bool hasRightHandSide = vectors.ContainsKey(Vector) && blocks.Contains(NormalMatrix);
        var named = vectors.GetValueOrDefault(hasRightHandSide ? Vector : Estimate) ?? throw new BadInputException(
            file.Name,
            vectors.ContainsKey(Vector)
                ? $"the file has no block {NormalMatrix}"
                : $"the file has neither a right-hand side ({Vector}) nor estimates ({Estimate})",
            "Give the whole SINEX file");
        if (!blocks.Contains(NormalMatrix) && !blocks.Contains(MatrixOfEstimate))
        {
            throw new BadInputException(
                file.Name, $"the file has neither {NormalMatrix} nor {MatrixOfEstimate}", "Give the whole SINEX file");
        }

        var parameters = NormalFiles.Checked(file.Name, [.. named.Values.Select(entry => entry.Name)]);
        double[]? Values(string name) => vectors.GetValueOrDefault(name) is not { } entries ? null
            : entries.Count <= MostParameters && entries.Keys.SequenceEqual(Enumerable.Range(1, parameters.Length))
                && entries.Values.Select(entry => entry.Name).SequenceEqual(parameters)
                ? [.. entries.Values.Select(entry => entry.Value)]
                : throw new BadInputException(
                    file.Name,
                    $"{name} does not list the parameters 1 to {parameters.Length} as the other blocks do",
                    "Give the whole SINEX file");
        if (hasRightHandSide && !vectors.ContainsKey(AprioriBlock) && vectors.ContainsKey(Estimate))
        {
            hasRightHandSide = false;
        }

        var normals = new SinexNormals(
            file,
            parameters,
            (int)Math.Clamp(observations, 1, int.MaxValue),
            blocks.Contains(NormalMatrix) ? NormalMatrix : MatrixOfEstimate)
        {
            Epoch = epoch,
            Caveats = caveats,
            Constants = constants,
            VarianceFactor = blocks.Contains(NormalMatrix) ? varianceFactor : 1,
            RightHandSide = hasRightHandSide ? Values(Vector)! : new double[parameters.Length],
        };

        // Some producers give the estimates as increments, which shows where the a priori values are the whole field.
        double[]? apriori = hasRightHandSide
            || vectors.GetValueOrDefault(AprioriBlock)?.Count == parameters.Length ? Values(AprioriBlock) : null;
        double[]? solution = Values(Estimate);
        if (solution is not null && normals.AreWhole(apriori) && !normals.AreWhole(solution))
        {
            solution = Vectors.Sum(apriori, solution);
        }

        normals = normals with { Solution = solution, Apriori = hasRightHandSide ? apriori : solution };
        return normals.IsWhole || !normals.AreWhole(solution) ? normals : normals.About(solution);
    }

    public override MatrixKind ReadMatrix(Matrix target)
    {
        using var lines = new LineReader(file);
        var matrix = new SymmetricMatrix(target);
        var block = "";
        var kind = "";
        matrix.Clear();
        while (NextData(lines, ref block, title => kind = title.StartsWith(matrixBlock, StringComparison.Ordinal) ? title : kind))
        {
            if (block == matrixBlock)
            {
                int row = lines.Integer(0, "the row") - 1;
                int column = lines.Integer(1, "the column") - 1;
                int count = Math.Max(1, lines.Count - 2);
                if (Math.Min(row, column) < 0 || row >= matrix.Order || column > matrix.Order - count)
                {
                    throw lines.Error($"the element lies outside a matrix of {matrix.Order} parameters", "Give the whole SINEX file");
                }

                for (int i = 0; i < count; i++)
                {
                    matrix[row, column + i] = lines.Number(2 + i, "an element of the matrix");
                }
            }
        }

        matrix.Mirrored();
        if (matrixBlock == NormalMatrix || kind.Contains(" INFO", StringComparison.Ordinal))
        {
            return MatrixKind.Normal;
        }

        return kind.Contains(" CORR", StringComparison.Ordinal) ? MatrixKind.Correlation : MatrixKind.Covariance;
    }

    /// <summary>Steps to the next line of data, and keeps track of the block that it is in. False at the file's last line.</summary>
    private static bool NextData(LineReader lines, ref string block, Action<string>? onTitle = null)
    {
        while (lines.Next())
        {
            switch (lines.Text[0])
            {
                case '+':
                    block = lines[0][1..].ToString().ToUpperInvariant();
                    onTitle?.Invoke(lines.Text[1..].ToUpperInvariant());
                    break;
                case '-':
                    block = "";
                    break;
                case '%' when lines.StartsWith("%ENDSNX"):
                    return false;
                case not ('*' or '%'):
                    return true;
            }
        }

        throw lines.Error($"the file is cut off {(block.Length > 0 ? $"inside {block}" : "before %ENDSNX")}", "Download it again");
    }

    private static Coefficient? Parameter(LineReader lines) => lines[1] is "CN" or "SN"
        ? new(lines.Integer(2, "the degree"), lines.Integer(ValuePlace(lines) - 4, "the order"), lines[1] is "SN")
        : null;

    /// <summary>The value is the third word after the date. Words before the date may be blank.</summary>
    private static int ValuePlace(LineReader lines) =>
        3 + Enumerable.Range(2, Math.Max(0, lines.Count - 2)).FirstOrDefault(word => lines[word].Count(':') == 2, 5);

    /// <summary>The second and third dates of the first line. The first is when the file was made.</summary>
    private static Epoch Span(LineReader lines)
    {
        DateTime[] times = [.. Enumerable.Range(0, lines.Count).Select(word => Time(lines[word].ToString())).OfType<DateTime>()];
        return times is [.., var start, var end] && end > start
            ? new(start, end.TimeOfDay.TotalSeconds >= 86_370 ? end.Date.AddDays(1) : end)
            : throw lines.Error("the first line does not give the start and the end of the data", "Correct it: times are YY:DDD:SSSSS");
    }

    private static DateTime? Time(string word) =>
        Array.ConvertAll(word.Split(':'), part =>
            int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1)
            is [>= 0 and < 2200 and var year, >= 1 and <= 366 and var day, >= 0 and <= 86_400 and var second]
            ? new DateTime(year + (year <= 50 ? 2000 : year < 100 ? 1900 : 0), 1, 1, 0, 0, 0, DateTimeKind.Utc)
                .AddDays(day - 1)
                .AddSeconds(second)
            : null;

    /// <summary>SINEX has no place for them, so producers put ICGEM's keywords in a comment.</summary>
    private static (double, double, TideSystem?) WithStated((double GM, double Radius, TideSystem? Tides) known, LineReader lines)
    {
        double Near(double usual) => lines.Number(1, lines[0].ToString()) is var value && Math.Abs(value / usual - 1) < 0.01
            ? value
            : throw lines.Error($"{lines[0]} is not the Earth's in SI units", "Correct the line");
        bool IsNumber() => lines.Count == 2 && NumberSpellings.TryParse(lines[1], out _);
        return lines.StartsWith("earth_gravity_constant") && IsNumber() ? known with { GM = Near(Planet.GM) }
            : lines.StartsWith("radius") && IsNumber() ? known with { Radius = Near(Planet.Radius) }
            : lines.StartsWith("tide_system") && Enum.TryParse<TideSystem>(lines[1].ToString().Replace("_", ""), true, out var tides)
                ? known with { Tides = tides }
            : known;
    }
}
