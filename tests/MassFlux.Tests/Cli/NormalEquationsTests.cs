using MassFlux.Formats;
using MassFlux.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using static MassFlux.Tests.Support.NormalSamples;

namespace MassFlux.Tests.Cli;

/// <summary>kalman on the files of other programs. Whatever their layout, the result must be the textbook's.</summary>
[Trait("Speed", "Slow")]
public class NormalEquationsTests : TemporaryFolder
{
    private const int Degree = 4, Size = 21, Days = 6;

    private static readonly Textbook Book = new(Size, order: 2, Days, gaps: [3], scale: 1e-11);
    private static readonly (int N, int M, bool IsSine)[] Terms = ByDegree(Degree);
    private static readonly int[] Observed = [0, 1, 2, 4, 5];
    private static readonly Vector<double> WholeField = Vector<double>.Build.Dense(Size, i => i == 0 ? -4.841695e-4 : 1e-6 * Math.Cos(i));

    public NormalEquationsTests() => Matrix(PathOf("model.dat"), Book.Whitened);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(8, 0)]
    public void Run_GroopsFilesWithoutNames_EqualsTheTextbook(int split, int triangle)
    {
        Array.ForEach(Observed, day => Groops(Set(day), Book.Days[day].Normals, Book.Days[day].RightHandSide, null, split, triangle));
        AssertTextbook(Kalman(PathOf("in")));
    }

    /// <summary>A bias is tied to the coefficients so that eliminating it leaves the textbook's equations.</summary>
    [Fact]
    public void Run_ShuffledNamesAndABias_AreMatchedByName()
    {
        var link = Matrix<double>.Build.Dense(Size + 1, 1, (i, _) => i == Size ? 2 : 1e11 * Math.Sin(i));
        var shuffle = Matrix<double>.Build.Dense(Size + 1, Size + 1, (i, j) => j == i * 5 % (Size + 1) ? 1 : 0);
        var names = Enumerable.Range(0, Size + 1).Select(i => i * 5 % (Size + 1)).Select(i => i == Size ? "grace1:bias::" : Name(Terms[i]));
        Array.ForEach(Observed, day => Groops(
            Set(day),
            shuffle * (Book.Days[day].Normals.Resize(Size + 1, Size + 1) + link * link.Transpose()) * shuffle.Transpose(),
            shuffle * (Book.Days[day].RightHandSide.Resize(Size + 1, 1) + 3 * link),
            names));
        AssertTextbook(Kalman([.. Observed.Select(day => $"{Set(day)}.dat")]));
    }

    [Theory]
    [InlineData("L")]
    [InlineData("U")]
    public void Run_SinexOfTheWholeField_LosesItsBaseline(string triangle)
    {
        var apriori = WholeField.ToColumnMatrix() + 3e-11;
        foreach (int day in Observed)
        {
            var (normals, rightHandSide) = Book.Days[day];
            Save($"in/{day}.txt", Sinex(
                day,
                Terms,
                ("APRIORI", apriori),
                ("NORMAL_EQUATION_VECTOR", rightHandSide - normals * (apriori - WholeField.ToColumnMatrix())),
                ($"NORMAL_EQUATION_MATRIX {triangle}", normals)));
        }

        string field = string.Concat(Terms.Index().Where(item => !item.Item.IsSine).Select(item => FormattableString.Invariant(
            $"gfc {item.Item.N} {item.Item.M} {WholeField[item.Index]:R} {(item.Item.M > 0 ? WholeField[item.Index + 1] : 0):R}\n")));
        AssertTextbook(Kalman(PathOf("in"), "--gia", "none", "--baseline", Save(
            "static.gfc", $"earth_gravity_constant 3.986004415e14\nradius 6378136.3\nmax_degree 4\nerrors no\nend_of_head\n{field}")));
    }

    [Theory]
    [InlineData("NORMAL_EQUATION_MATRIX U")]
    [InlineData("MATRIX_ESTIMATE L INFO")]
    [InlineData("MATRIX_ESTIMATE L COVA")]
    [InlineData("MATRIX_ESTIMATE U CORR")]
    public void Run_SinexOfEstimatesEachDayAlone_GivesThemBackWithTheirSigmas(string block)
    {
        var (covariance, estimate) = (Book.Noise, Book.Noise.Column(3).ToColumnMatrix() * 1e11);
        var sigmas = covariance.Diagonal().PointwiseSqrt();
        var stored = block[^4..] switch
        {
            "COVA" => covariance,
            "CORR" => covariance.MapIndexed((i, j, value) => i == j ? sigmas[i] : value / sigmas[i] / sigmas[j]),
            _ => covariance.Inverse(),
        };
        Tool.Json(
            "kalman", Save("a.snx", Sinex(0, Terms, ("ESTIMATE", estimate), (block, stored))), "--stand-alone", "-o", PathOf("out.nc"));
        var (_, found, errors) = ResultFiles.Read(PathOf("out.nc")).ToStokes(Degree).Single();
        Assert.All(Terms.Index(), term =>
        {
            Assert.Equal(estimate[term.Index, 0], found[term.Item.N, term.Item.M, term.Item.IsSine], 1e-20);
            Plain.AssertClose(sigmas[term.Index], errors[term.Item.N, term.Item.M, term.Item.IsSine], 1e-9);
        });
    }

    /// <summary>The same two days of a whole field in each way that producers write them. They differ by twice some water.</summary>
    [Theory]
    [InlineData("zero a priori")]
    [InlineData("increments")]
    [InlineData("variance factor")]
    public void Run_SinexInEachProducersWay_GivesTheSameWaterAndSigmas(string way)
    {
        var (normals, water, whole) = (Book.Noise.Inverse(), Book.Noise.Column(3).ToColumnMatrix() * 1e11, WholeField.ToColumnMatrix());
        foreach (var (day, own) in new[] { (0, water), (1, -water) })
        {
            const string Vector = "NORMAL_EQUATION_VECTOR", Lower = "NORMAL_EQUATION_MATRIX L";
            Save($"in/{day}.snx", way switch
            {
                "zero a priori" => Sinex(day, Terms, ("APRIORI", 0 * whole), (Vector, normals * (whole + own)), (Lower, normals)),
                "increments" => Sinex(day, Terms, ("APRIORI", whole), ("ESTIMATE", own), (Lower, normals)),
                _ => Sinex(day, Terms, ("APRIORI", whole), (Vector, 4 * normals * own), (Lower, 4 * normals))
                    .Replace("%ENDSNX", "+SOLUTION/STATISTICS\n VARIANCE FACTOR 4.0\n-SOLUTION/STATISTICS\n%ENDSNX"),
            });
        }

        Tool.Json("kalman", PathOf("in"), "--stand-alone", "--gia", "none", "--grid", "10", "-o", PathOf("out.nc"));

        var (_, found, sigmas) = ResultFiles.Read(PathOf("out.nc")).ToStokes(Degree).First();
        Assert.Equal(water[3, 0], found[2, 2], 1e-16);
        Plain.AssertClose(Math.Sqrt(Book.Noise[3, 3]), sigmas[2, 2], 1e-6);
    }

    [Fact]
    public void Run_GroopsTextFiles_EqualsTheTextbook()
    {
        static string Text(string kind, Matrix<double> matrix, Func<int, int> first) =>
            $"groops matrix version=20200123\n{kind}Matrix( {matrix.RowCount} x {matrix.ColumnCount} )\n" + string.Concat(
                matrix.ToRowArrays()
                    .Select((row, i) => string.Join(' ', row[first(i)..].Select(x => FormattableString.Invariant($"{x:e17}"))) + "\n"));
        foreach (int day in Observed)
        {
            Groops(Set(day), Book.Days[day].Normals, Book.Days[day].RightHandSide);
            Array.ForEach([$"{Set(day)}.dat", $"{Set(day)}.rightHandSide.dat"], File.Delete);
            File.WriteAllText($"{Set(day)}.txt", Text("UpperSymmetric", Book.Days[day].Normals, row => row));
            File.WriteAllText($"{Set(day)}.rightHandSide.txt", Text("", Book.Days[day].RightHandSide, _ => 0));
        }

        AssertTextbook(Kalman(PathOf("in")));
    }

    /// <summary>A part of a normal matrix gives smaller sigmas than the whole. Water moves C₂₀ by less than 10⁻⁹.</summary>
    [Fact]
    public void Run_RealSinexSample_HasItsMonthAndAboutItsSigmas()
    {
        string[] arguments =
            ["kalman", Outside.Data("level2/samples/ITSG-Grace2018_n96_2008-04_head12.snx"), "--stand-alone", "-o", PathOf("out.nc")];
        Tool.Run(arguments).AssertRefused("its own mean", "--baseline");
        Tool.Json([.. arguments, "--baseline", Outside.Data("level2/samples/GOCO06s_l20.gfc")]);
        var (epoch, anomalies, sigmas) = ResultFiles.Read(PathOf("out.nc")).ToStokes(3).Single();
        Assert.Equal("2008-04-01/2008-04-30", epoch.ToString());
        Assert.InRange(Math.Abs(anomalies[2, 0]), 1e-13, 1e-9);
        Assert.InRange(sigmas[2, 0] / 1.13782e-11, 0.9, 1);
    }

    [Fact]
    public void Run_BadFiles_AreRefusedWithTheCause()
    {
        var (normals, rightHandSide) = Book.Days[0];
        Groops(Set(0), normals.SubMatrix(0, 12, 0, 12), rightHandSide.SubMatrix(0, 12, 0, 1));
        Kalman(PathOf("in")).AssertRefused("12 parameters to degree 3", "21 to degree 4");
        Groops(Set(0), normals.SubMatrix(0, 13, 0, 13), rightHandSide.SubMatrix(0, 13, 0, 1));
        Kalman(PathOf("in")).AssertRefused("13 parameters have no names");
        Groops(Set(0), normals, rightHandSide);
        Kalman(PathOf("in"), "--harmonics", "3").AssertRefused("model.dat", "degree 4", "degree 3");
        Kalman(PathOf("in"), Save("in/normals_2008-04-01.parameterNames.txt", "# none\n")).AssertRefused("0 names for 21");
        File.Delete($"{Set(0)}.parameterNames.txt");
        File.WriteAllBytes($"{Set(0)}.dat", File.ReadAllBytes($"{Set(0)}.dat")[..^8]);
        Kalman(PathOf("in")).AssertRefused("2008-04-01.dat", "cut off");
        File.Delete($"{Set(0)}.rightHandSide.dat");
        Kalman(PathOf("in")).AssertRefused("rightHandSide");
        Groops(PathOf("undated/n"), normals, rightHandSide);
        Kalman(PathOf("undated")).AssertRefused("no date");

        Kalman(Save("a.snx", Sinex(0, Terms, ("APRIORI", rightHandSide), ("NORMAL_EQUATION_MATRIX L", normals))))
            .AssertRefused("a.snx", "neither a right-hand side", "nor estimates");
        string whole = Sinex(0, Terms, ("NORMAL_EQUATION_VECTOR", rightHandSide), ("NORMAL_EQUATION_MATRIX L", normals));
        Kalman(Save("a.snx", string.Join('\n', whole.Split('\n').Where(line => !line.StartsWith(" 21 ", StringComparison.Ordinal)))))
            .AssertRefused("a.snx", "row 21", "cut off");
        Kalman(Save("a.snx", whole), Save("b.snx", whole)).AssertRefused("the same observations");
        Kalman(Save("a.snx", whole[..^300])).AssertRefused("a.snx, line", "cut off");

        Matrix(PathOf("model.dat"), (-1.01 * Matrix<double>.Build.DenseIdentity(Size)).Append(Matrix<double>.Build.DenseIdentity(Size)));
        Kalman(Save("a.snx", whole)).AssertRefused("model.dat", "unstable");
        Assert.Empty(Directory.GetFileSystemEntries(Folder, "out*"));
    }

    /// <summary>Ten observations of 21 unknowns: the estimate must fit them, and own up to the rest.</summary>
    [Fact]
    public void Run_DayAloneWithTooFewObservations_WarnsAndHasEnormousSigmas()
    {
        Groops(Set(0), Book.Days[0].Normals, Book.Days[0].RightHandSide);
        Assert.Contains(
            "do not determine", Tool.Run("kalman", PathOf("in"), "--stand-alone", "--grid", "10", "-o", PathOf("out.nc")).Errors);
        var (_, found, sigmas) = ResultFiles.Read(PathOf("out.nc")).ToStokes(Degree).Single();
        var fitted = Book.Days[0].Normals * Vector<double>.Build.Dense(Size, i => found[Terms[i].N, Terms[i].M, Terms[i].IsSine]);
        Assert.InRange((fitted - Book.Days[0].RightHandSide.Column(0)).L2Norm() / fitted.L2Norm(), 0, 1e-6);
        Assert.InRange(sigmas[2, 0], 1e-8, 1e-4);
    }

    [Fact]
    public void Run_ResumedWithoutTheEarlierFiles_IsRefused()
    {
        Array.ForEach(Observed, day => Groops(Set(day), Book.Days[day].Normals, Book.Days[day].RightHandSide));
        Assert.Equal(0, Kalman($"{Set(0)}.dat", $"{Set(1)}.dat").Code);
        Kalman($"{Set(2)}.dat", "--resume").AssertRefused("inputs from 2008-04-01");
        AssertTextbook(Kalman(PathOf("in"), "--resume"));
    }

    private string Set(int day) => PathOf($"in/normals_2008-04-0{day + 1}");

    private Tool Kalman(params string[] arguments) =>
        Tool.Run(["kalman", .. arguments, "--process-model", PathOf("model.dat"), "--grid", "10", "-o", PathOf("out.nc")]);

    /// <summary>Through export, as a user would check it.</summary>
    private void AssertTextbook(Tool run)
    {
        Assert.True(run.Code == 0, run.Errors);
        Tool.Json("export", PathOf("out.nc"), "--stokes", PathOf("stokes"), "--max-degree", "4");
        var (fields, expected) = (GravityFiles.ReadFields(PathOf("stokes")), Book.Solve(smooth: true));
        Assert.Equal(new DateTime(2008, 4, 6, 12, 0, 0, DateTimeKind.Utc), fields[^1].Epoch!.Value.Middle);
        foreach (int part in new[] { 0, 1 })
        {
            Plain.AssertClose(
                expected.ColumnRange(part * Size, Size),
                MassFlux.Numerics.Matrix<double>.Of(
                    Days,
                    Size,
                    (day, i) => (part == 0 ? fields[day].Coefficients : fields[day].Sigmas)[Terms[i].N, Terms[i].M, Terms[i].IsSine]),
                1e-8);
        }
    }
}
