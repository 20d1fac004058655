using MassFlux.Formats;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class CorrectionLayoutsTests : TemporaryFolder
{
    private const string Grace = "GRACE Approximation for degrees 0 to 2", SeaLevel = "Absolute Sea-Level Values for degrees 0 to 2";

    [Theory]
    [InlineData(Grace, SeaLevel, 1e-12)]
    [InlineData(SeaLevel, Grace, 2e-12)]
    public void GiaRates_WithTwoLowBlocks_TakeTheOneForGrace(string first, string second, double expected)
    {
        var rates = GravityFiles.ReadGiaRates(TwoBlocks(first, second)).PerYear;
        Assert.Equal([expected, expected, 3e-12], [rates[2, 1], rates[2, 2, isSine: true], rates[3, 3]]);
    }

    [Fact]
    public void GiaRates_WithTwoBlocksOfUnknownUse_AreRefused() =>
        Tool.Run("info", TwoBlocks("First version", "Second version")).AssertRefused("given 2 times");

    [Fact]
    public void Note_WithStarredRowsAndAFootnote_HasAllItsRows()
    {
        string path = Save("tn-07", """
            Technical Note 07
            52275.0 2002.0000 -4.8416948E-04 0.1 0.35 * (See Note 1)
            52306.0 2002.0849 -4.8416949E-04 0.2 0.36
            52334.0 2002.1615 -4.8416950E-04 0.3 0.37*
            Note 1: an unusual span
            """);
        Assert.Equal(
            [-4.8416948E-04, -4.8416949E-04, -4.8416950E-04], GravityFiles.ReadTechnicalNote(path).Values.Select(row => row.Value));
    }

    private static string Rows(int lowest, int highest, string rate) => string.Concat(
        from n in Enumerable.Range(lowest, highest - lowest + 1)
        from m in Enumerable.Range(0, n + 1)
        select $"{n} {m} {rate} {rate}\n");

    private string TwoBlocks(string first, string second) =>
        Save("gia", $"A model\n{first}\n{Rows(0, 2, "1e-12")}\n{second}\n{Rows(0, 2, "2e-12")}{Rows(3, 3, "3e-12")}");
}
