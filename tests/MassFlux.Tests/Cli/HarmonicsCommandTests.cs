using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>normals, process-model and kalman together, on a small world whose gravity ends at the degree that is solved for.</summary>
[Trait("Speed", "Slow")]
public class HarmonicsCommandTests : TemporaryFolder
{
    private const int Degree = 6, Days = 4;

    private static readonly DateTime Start = new(2005, 3, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly SyntheticWater Water = new(Tiling.Whole(TileScheme.Parse("equal-area:6").Cells()), seed: 1);
    private static readonly HarmonicBasis Basis = new(Degree, LoveNumbers.HanWahr, new(Regions.BuiltIn));
    private static readonly Matrix Truth = Basis.FromHeights(Water.Tiling)(Water.Heights(TrackSimulation.DaysFrom(Start, Days)));

    [Theory]
    [InlineData("potential_difference")]
    [InlineData("los_gravity")]
    [InlineData("range_rate")]
    public void Kalman_EachDayAlone_HasErrorsOfTheSizeOfItsSigmas(string name)
    {
        var observable = Enum.GetValues<Observable>().Single(candidate => candidate.Name == name);
        var result = Kalman(Tracks(observable), "--harmonics", "6", "--stand-alone", "--sigma-obs", Sigma(observable));
        Assert.InRange(NormalisedError(result), 0.75, 1.25);
    }

    [Fact]
    public void Kalman_RangeRatesWithoutTheirArcs_Warns()
    {
        string tracks = Tracks(Observable.RangeRate);
        File.WriteAllLines(tracks, [.. File.ReadAllLines(tracks).Select(line => line[..line.LastIndexOf(',')])]);
        var result = Kalman(tracks, "--harmonics", "6", "--stand-alone", "--sigma-obs", Sigma(Observable.RangeRate));
        Assert.Contains(result.Provenance.Warnings, warning => warning.Contains("no column arc", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("groops")]
    [InlineData("sinex")]
    public void Normals_ReadBack_GiveWhatTheTracksGive(string format)
    {
        string[] common = [Tracks(Observable.PotentialDifference), "--harmonics", "6", "--sigma-obs", "0.001", "--interval", "2"];
        var expected = Kalman([.. common, "--stand-alone"]);
        Assert.Equal(2, (int)Tool.Json(["normals", .. common, "--format", format, "-o", PathOf("normals")])["epochs"]!);
        var actual = Kalman(PathOf("normals"), "--stand-alone");
        Assert.Equal(expected.Epochs, actual.Epochs);
        Plain.AssertClose(expected.Harmonic!.Coefficients.RowRange(0, 2), actual.Harmonic!.Coefficients.RowRange(0, 2), 1e-10);
        Plain.AssertClose(expected.Harmonic.Errors.TileSigmas!.RowRange(0, 2), actual.Harmonic.Errors.TileSigmas!.RowRange(0, 2), 1e-10);
    }

    /// <summary>
    /// The normal equations claim a third of the true noise. The model knows nothing of the mean, which is most of the water.
    /// </summary>
    [Fact]
    public void Kalman_NormalsOfTheWrongWeightAndALearnedModel_FindsTheWeightAndKeepsTheMean()
    {
        Tool.Json(
            "normals", Tracks(Observable.PotentialDifference), "--harmonics", "6", "--sigma-obs", "0.000333", "-o", PathOf("normals"));
        var model = Tool.Json("process-model", Fields(1), "--order", "2", "-o", PathOf("model.nc"));
        Assert.InRange((double)model["spectral_radius"]!, 0.5, 0.9999);
        var result = Kalman(PathOf("normals"), "--process-model", PathOf("model.nc"));

        // Four days of 45 coefficients tell noise from the water's change only roughly.
        Assert.InRange((double)result.Provenance.Entries["noise_sigma"], 2, 4);
        Assert.InRange(NormalisedError(result), 0.4, 1.6);
    }

    [Fact]
    public void Kalman_UnderAPlainModel_HasTheObservationSharesOfTheTextbook()
    {
        Tool.Json("normals", Tracks(Observable.PotentialDifference), "--harmonics", "6", "--sigma-obs", "0.001", "-o", PathOf("normals"));
        Tool.Json("process-model", Fields(1), "--order", "2", "-o", PathOf("model.nc"));
        var result = Kalman(PathOf("normals"), "--process-model", PathOf("model.nc"), "--plain-model", "--observation-share");
        double[] shares =
            PlainSmoother.ObservationShares(PathOf("model.nc"), PathOf("normals"), (double)result.Provenance.Entries["noise_sigma"]);
        Plain.AssertClose(Matrix.Over(shares, Days, Basis.Size), result.ObservationShares!.RowRange(0, Days), 1e-5);
    }

    [Fact]
    public void Kalman_ModelOfAnotherStep_IsRefused()
    {
        Tool.Json("process-model", Fields(10), "-o", PathOf("model.nc"));
        Tool.Run("kalman", Tracks(Observable.PotentialDifference), "--process-model", PathOf("model.nc"), "-o", PathOf("out.nc"))
            .AssertRefused("model.nc", "time step of 10 days", "(--interval) to 10");
    }

    /// <summary>
    /// The real months of GLDAS: the first 108 are learned from, and each of the last 24 is predicted from those before it.
    /// </summary>
    [Theory]
    [InlineData("--harmonics", "20")]
    [InlineData("--tiles", "equal-area:10")]
    public void ProcessModel_OfGldas_IsStableAndPredictsBetterThanZero(string flag, string value)
    {
        string gldas = Outside.Data("gldas/gldas-noah-tws-2012-2022.nc");
        Tool.Json("process-model", gldas, flag, value, "--period", "2012/2020", "-o", PathOf("model.nc"));
        var model = ModelFiles.ReadModel(PathOf("model.nc"), LoveNumbers.HanWahr, new(Regions.BuiltIn));
        var expected = GldasPrediction.Of(gldas, PathOf("model.nc"));
        Assert.InRange(expected.SpectralRadius, 0, 0.99);

        // Expecting no change leaves about 0.42 of the error of zero. The model pulls toward zero, and does worse on these months.
        double allowed = flag == "--harmonics" ? 1.06 : 1.22;
        Assert.InRange(expected.Model, 0, allowed * expected.NoChange);

        var found = PredictionExperiment.Run(model, Source(gldas), learned: 108);
        Assert.Equal(expected.Model, found.Model, 0.005);
        Assert.Equal(expected.NoChange, found.Persistence, 0.005);
    }

    private static ModelSource Source(string path)
    {
        using var files = new ModelFiles();
        var source = files.ReadSources([path], [])[0];
        double[][] maps = [.. source.Epochs.Select((_, k) => source.Values(k))];
        return source with { Values = k => maps[k] };
    }

    private static string Sigma(Observable observable) =>
        SimulatedNoise.Default.SigmaOf(observable).ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static double NormalisedError(MassSeries result)
    {
        var (estimate, sigmas) = (result.Harmonic!.Coefficients.RowRange(0, Days), result.Harmonic.Errors.TileSigmas!.RowRange(0, Days));
        int[] places = new Harmonics(Degree, 2).PlacesIn(result.Harmonic.Harmonics);
        var ratios = Matrix.Of(Days, Basis.Size, (day, i) => (estimate[day, places[i]] - Truth[day, i]) / sigmas[day, places[i]]);
        return Math.Sqrt(ratios.Dot(ratios) / (Days * Basis.Size));
    }

    private MassSeries Kalman(params string[] arguments)
    {
        Tool.Json(["kalman", .. arguments, "--grid", "10", "-o", PathOf("out.nc")]);
        return ResultFiles.Read(PathOf("out.nc"));
    }

    private string Tracks(Observable observable)
    {
        var simulation = new TrackSimulation(Water, Mission.Grace, Start, Days) { Step = 30, MaxDegree = Degree };
        OutputFile.WriteText(PathOf("tracks.csv"), writer => TracksFormat.Write(writer, [(observable, simulation.Samples(observable))]));
        return PathOf("tracks.csv");
    }

    /// <summary>A series of gravity fields of the years before, each of so many days.</summary>
    private string Fields(int days)
    {
        Epoch[] epochs = [.. Enumerable.Range(-200, 200).Select(k => new Epoch(Start.AddDays(k * days), Start.AddDays((k + 1) * days)))];
        var stokes = Basis.FromHeights(Water.Tiling)(Water.Heights(epochs));
        GravityFiles.WriteStokes(
            Basis.Series(epochs, stokes, ErrorSamples.Unknown(epochs.Length, Basis.Size), Provenance.None), PathOf("fields"), Degree);
        return PathOf("fields");
    }
}
