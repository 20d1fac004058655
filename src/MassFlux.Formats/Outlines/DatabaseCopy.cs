using MassFlux.Formats.Files;
using Microsoft.Data.Sqlite;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// A temporary copy of an SQLite database and its logs, which hold the edits that an open GIS has saved. SQLite reads a log only by
/// writing files beside it, so it never gets the user's own file, which may also be packed or lie in a read-only folder.
/// </summary>
internal sealed class DatabaseCopy : IDisposable
{
    private static readonly string[] Logs = ["-wal", "-journal"];

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"massflux-{Path.GetRandomFileName()}");
    private readonly InputFile original;
    private readonly SqliteConnection connection = new();

    public DatabaseCopy(InputFile file)
    {
        original = file;
        try
        {
            string path = Path.Combine(folder, "copy");
            OutputFile.Guard(folder, () => Unfinished.Begin(folder, CreateFolder));
            long length = Copy(file, path);
            foreach (string ending in Logs)
            {
                if (LogOf(file, ending) is { } log)
                {
                    Copy(log, path + ending);
                }
            }

            connection.ConnectionString = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString();
            connection.Open();

            // SQLite would fill up a last page that is cut off with zeros.
            if (length % (long)Rows("PRAGMA page_size").Single()["page_size"] != 0)
            {
                throw new InvalidDataException();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Each cell is a string, a long, a double, bytes or <see cref="DBNull"/>. Columns are found in any case, as in SQL.</summary>
    public IEnumerable<OrderedDictionary<string, object>> Rows(string query)
    {
        using var command = new SqliteCommand(query, connection);
        using var reader = command.ExecuteReader();
        for (int count = 1; reader.Read(); count++)
        {
            Limits.Require(original.Name, count, Limits.Rows, "rows in a layer", "Export only the features that you need");
            var row = new OrderedDictionary<string, object>(StringComparer.OrdinalIgnoreCase);
            for (int column = 0; column < reader.FieldCount; column++)
            {
                row[reader.GetName(column)] = reader.GetValue(column);
            }

            yield return row;
        }
    }

    public void Dispose()
    {
        connection.Dispose();
        Unfinished.Discard(folder);
    }

    /// <summary>On disk, a log lies beside the file that a link leads to.</summary>
    private static InputFile? LogOf(InputFile file, string ending)
    {
        if (file.Entry is not null)
        {
            return file.Sibling(Path.GetExtension(file.Entry) + ending);
        }

        string path = (new FileInfo(file.Path).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file.Path) + ending;
        return File.Exists(path) ? new(path) : null;
    }

    /// <summary>Other users of the machine may not look into it.</summary>
    private DirectoryInfo CreateFolder() => OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(folder)
        : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    private long Copy(InputFile source, string path)
    {
        byte[] bytes = source.ReadAllBytes();
        OutputFile.Guard(folder, () => File.WriteAllBytes(path, bytes));
        return bytes.Length;
    }
}
