using System.Text;
using MassFlux.Formats;
using MassFlux.Formats.Results;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>The fields span the earthquake of Tohoku, on 11 March 2011.</summary>
public class LimitationTests : TemporaryFolder
{
    private readonly string fields, result;

    public LimitationTests()
    {
        fields = MadeFields.Save(MadeFields.Of(2011, 6, 8).Fields, PathOf("my own data/fields"));
        result = PathOf("kept.nc");
    }

    [Theory]
    [InlineData(true, "series", "--basin", "country:japan")]
    [InlineData(false, "series", "--basin", "country:japan", "--period", "2011-02")]
    [InlineData(false, "series", "--basin", "amazon")]
    [InlineData(true, "export", "--region", "130,150,30,45", "-o", "map.csv")]
    [InlineData(false, "export", "--region", "0,20,30,45", "-o", "map.csv")]
    [InlineData(true, "report", "--basin", "country:japan", "-o", "series.svg")]
    [InlineData(true, "compare", "kept.nc", "--point", "141,38")]
    public void Command_OnAResultThatKeepsAnEarthquake_NamesItOnlyWhereAndWhenItTouches(bool isNamed, params string[] command)
    {
        Tool.Json("filter", fields, "--grid", "10", "-o", result);

        var run = Tool.Run([command[0], result, .. command[1..].Select(word => Path.HasExtension(word) ? PathOf(word) : word)]);

        Assert.True(run.Code == 0, run.Errors);
        Assert.Equal(isNamed, run.Errors.Contains("Tohoku"));
    }

    [Fact]
    public void Read_AResultWithLimitations_GivesThemAsTheyWere()
    {
        Limitation[] limitations =
        [
            new(
                LimitationKind.Earthquake,
                "One \"stays\"") { Subject = "Tōhoku", Period = Samples.Month(2011, 3), Near = new(142.4, 38.3, 9e5) },
            new(LimitationKind.OceanModel, "Another") { IsAtSea = true },
        ];
        ResultFiles.Write(
            KnownWater.On(Grid.Global(30), KnownWater.Months(2), (_, _, _) => 1).With(Provenance.Limited(limitations)), result, 30);

        var provenance = ResultFiles.Read(result).Provenance;

        Assert.Equal(limitations, provenance.Limitations);
        Assert.Equal(["One \"stays\": Tōhoku.", "Another."], provenance.Warnings);
    }

    [Fact]
    public void OfEarlierVersion_WithWarningsAndAnEarthquakeThatWasSkipped_HasBoth()
    {
        var limitations = StoredLimitations.OfEarlierVersion(
            ["Without the GIA model, trends include the rebound."], Level2Simulation.Months(
                Samples.Day(2010), 18), "Maule 2010-02-27 Mw 8.8", true);

        Assert.Equal([null, "Tohoku 2011-03-11 Mw 9.1"], limitations.Select(limitation => limitation.Subject));
    }

    [Fact]
    public void Kalman_AcrossAnEarthquake_HasASigmaThereThatCoversIt()
    {
        Tool.Json("kalman", fields, "--gia", "none", "--baseline", "2011-01/2011-02", "--grid", "10", "-o", result);

        // Up to degree 8, the 400 Gt of that earthquake are some 5 cm over a kernel 2500 km wide.
        var sigmas = ResultFiles.Read(result).MeanOver(new("trench", Footprint.Box(139, 146, 35, 42))).Sigmas;
        Assert.InRange(Math.Sqrt(sigmas[4] * sigmas[4] - sigmas[1] * sigmas[1]), 0.03, 0.15);
    }

    [Theory]
    [InlineData("mascons")]
    [InlineData("kalman")]
    public void Estimator_OnFilteredFields_RefusesUnlessTheyAreAcceptedAndThenRecordsIt(string command)
    {
        File.Move(Directory.GetFiles(fields)[0], Path.Combine(fields, "DDK3.gfc"));
        string[] arguments = [command, fields, .. MadeFields.Coarse, "-o", result];

        Tool.Run(arguments).AssertRefused("DDK3", "--accept-doubtful");
        Tool.Json([.. arguments, "--accept-doubtful"]);
        Assert.Contains("DDK3", Tool.Run("series", result, "--basin", "amazon").Errors);
    }

    [Fact]
    public void Outputs_OfInputsInAFolderWithSpaces_NameNoFolder()
    {
        string rates = Save("my own data/rates of rock.txt", Samples.Gia());
        Tool.Json("filter", fields, "--gia", rates, "--grid", "10", "-o", result);
        Tool.Json("export", result, "-o", PathOf("my own data/map.nc"));

        Assert.All([result, PathOf("my own data/map.nc")], path =>
        {
            string bytes = File.ReadAllText(path, Encoding.Latin1);
            Assert.DoesNotContain(Path.GetFileName(Folder), bytes);
            Assert.DoesNotContain("own data", bytes);
        });
        Assert.Equal("rates of rock.txt", ResultFiles.Read(result).Provenance.Entries["correction_gia"]);
    }

    [Fact]
    public void Series_OfABasinThatTheMapsHardlyReach_IsRefused()
    {
        ResultFiles.Write(KnownWater.On(new(2, -60, -6, 4, 3), KnownWater.Months(2), (_, _, _) => 1), result, 2);

        Tool.Run("series", result, "--basin", "amazon").AssertRefused("cover only", "amazon");
        Tool.Json("series", result, "--basin", "land");
    }
}
