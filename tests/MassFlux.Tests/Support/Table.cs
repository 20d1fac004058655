namespace MassFlux.Tests.Support;

/// <summary>A CSV without quotes, by the names of its columns.</summary>
internal sealed class Table(string path)
{
    private readonly string[][] lines = [.. File.ReadLines(path).Where(line => line[0] != '#').Select(line => line.Split(','))];

    public double[] this[string column] => [.. Text(column).Select(cell => cell == "" ? double.NaN : PlainText.Number(cell))];

    public string[] Text(string column) => [.. lines.Skip(1).Select(cells => cells[Array.IndexOf(lines[0], column)])];
}
