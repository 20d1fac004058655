using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>A format that is told by the names in its header, and that means something only to the run that it is given to.</summary>
internal sealed record NamedTable(FileFormat Format, string[] Columns)
{
    public bool Matches(TableHead head) => head.HeaderWith(Columns) is not null;

    public int CountRows(InputFile file)
    {
        using var table = new TableReader(file, Columns);
        return table.Rows(row => row.LineNumber).Count;
    }
}
