using System.Text.Json.Nodes;
using MassFlux.Formats.Level1B;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>What the tests of residuals share: a flown day, which they spoil and run in their folder.</summary>
public abstract class ResidualsFolderTest : TemporaryFolder
{
    private protected const int Ranging = 0, OrbitA = 1, AccelerometerA = 2, OrbitB = 4, AccelerometerB = 5;

    private protected string Output => PathOf("tracks");

    private protected static Level1BTable NextDay(Level1BTable table) =>
        table with { Rows = Matrix.Of(table.Rows.Rows, table.Rows.Columns, (i, j) => table.Rows[i, j] + (j == 0 ? 86400 : 0)) };

    private protected static Level1BTable Without(Level1BTable table, int first, int count) =>
        table with { Rows = Matrix.Of(table.Rows.Rows - count, table.Rows.Columns, (i, j) => table.Rows[i < first ? i : i + count, j]) };

    private protected JsonNode Run(IEnumerable<Level1BTable> tables) =>
        Tool.Json("residuals", FlownDay.Write(PathOf("in"), tables), "-o", Output)["days"]![0]!;

    private protected void Refused(IEnumerable<Level1BTable> tables, params string[] words)
    {
        Tool.Run("residuals", FlownDay.Write(PathOf("in"), tables), "-o", Output).AssertRefused(words);
        Assert.False(Directory.Exists(Output));
    }

    private protected TrackSample[] Tracks() => [.. TracksFormat.Read(new(PathOf("tracks/2005-01-01.csv")), Observable.RangeRate)];
}
