using System.Text.Json.Nodes;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

[Trait("Speed", "Slow")]
public class MissingCorrectionsTests : TemporaryFolder
{
    [Fact]
    public void Mascons_OfRealFieldsWithoutTheNotes_LieWithinTwoSigmasOfTheSolutionWithThem()
    {
        var corrected =
            Trends(Outside.Data("corrections/TN-13_GEOC_CSR_RL06.3.txt"), Outside.Data("corrections/TN-14_C30_C20_SLR_GSFC.txt"));

        Assert.All(Trends().Zip(corrected), pair => Assert.Equal(
            (double)pair.Second!["trend_cm_per_year"]!,
            (double)pair.First!["trend_cm_per_year"]!,
            2 * (double)pair.First["trend_budget_cm_per_year"]!["solution"]!));
    }

    /// <summary>In these years GRACE's own C₂₀ drifts most.</summary>
    private JsonArray Trends(params string[] notes)
    {
        string[] flags = ["--period", "2018/2024", "--max-degree", "16", "--tiles", "equal-area:8", "--grid", "5"];
        Tool.Json(["mascons", Outside.Data("level2/csr-rl06"), .. notes, .. flags, "-o", PathOf("maps.nc")]);
        return Tool.Json("series", PathOf("maps.nc"), "--basin", "antarctica", "greenland", "ocean", "country:canada")["basins"]!.AsArray();
    }
}
