using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;

namespace MassFlux.Jobs;

/// <summary>One input of a comparison, while the picks and the other inputs narrow it down to one series.</summary>
internal sealed class Side(SeriesTable table)
{
    public SeriesTable Table { get; private set; } = table;

    /// <summary>Null until it is chosen.</summary>
    public ValueColumn? Column { get; set; }

    /// <summary>What another input may call this one: the name of its file, its labels and its column.</summary>
    public IEnumerable<string> Names =>
        [new InputFile(Table.Source).Stem, .. Table.SettledLabels, .. Column is null ? [] : new[] { Column.Name }];

    /// <summary>Keeps the rows with a label, if there are any. A table may instead have a column for each basin or station.</summary>
    public bool TryLabel(string label) => Table.Identities.Any(key => TryLabel(key, label)) || TryColumn(label);

    public bool TryLabel(string keyName, string label) => KeysCalled(keyName).Any(key => TryLabel(key, label));

    public bool TryColumn(string name)
    {
        var column = Table.Find(name);
        Column ??= column;
        return column is not null && Column == column;
    }

    /// <summary>Lets the names of the other inputs choose what no pick has.</summary>
    public void Follow(IReadOnlyList<string> names)
    {
        foreach (int key in Table.Identities.Where(key => TableLayout.Key(Table.Keys[key].Name) != "run").ToList())
        {
            if (Table.Labels(key).Intersect(names, NameKeys.Comparer).ToList() is [var only])
            {
                TryLabel(key, only);
            }
        }

        // A column that says what it measures is chosen by that, and not by a file's name.
        var named = names.Select(Table.Find).Where(column => column?.Unit.Measure is Measure.Unknown or Measure.Length).Distinct().ToList();
        Column ??= named is [{ Role: not ColumnRole.Auxiliary } one] ? one : null;
    }

    public IEnumerable<int> KeysCalled(string name) =>
        Enumerable.Range(0, Table.Keys.Count).Where(key => TableLayout.Key(Table.Keys[key].Name) == TableLayout.Key(name));

    /// <summary>The labels under a key's name, or else under every identity, and failing those the columns.</summary>
    public string Offers(string? keyName)
    {
        List<int> keys = keyName is null ? [] : [.. KeysCalled(keyName)];
        if (keyName is not null && keys.Count == 0)
        {
            keys = [.. Table.Identities];
        }

        var labels = keys.Select(key => $"the {Table.Keys[key].Name} {Quoting.Listed(Table.Labels(key))}");
        return keys.Count > 0
            ? $"{Table.Source} has {string.Join(" and ", labels)}"
            : $"{Table.Source} has the columns {Quoting.Listed([.. Table.Columns.Select(column => column.Name)])}";
    }

    private bool TryLabel(int key, string label)
    {
        var rows = Table.Where(key, label);
        Table = rows ?? Table;
        return rows is not null;
    }
}
