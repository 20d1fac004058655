using System.Text.Json;
using MassFlux.Formats.Files;

namespace MassFlux.Archive;

/// <summary>What is known of a file that was fetched, or begun.</summary>
/// <param name="Path">Below the user's folder.</param>
/// <param name="Bytes">Null while it is only a draft.</param>
internal sealed record JournalEntry(string Path, string Role, string Stamp, FileVersion Version, long? Bytes);

/// <summary>
/// A hidden file with a line of JSON for each step, so that even a killed run knows where it was. While it is open, no other run can
/// use the folder.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const string Name = ".massflux-download";

    private static readonly JsonSerializerOptions Strict =
        new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    private readonly FileStream file;
    private readonly Dictionary<(string Path, bool IsWhole), JournalEntry> entries = [];

    public Journal(string folder, Action<Message> warn)
    {
        Directory.CreateDirectory(folder);
        OutputFile.RequireUnprotected(Path.Combine(folder, Name));
        file = new(Path.Combine(folder, Name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        using (var reader = new StreamReader(file, leaveOpen: true))
        {
            while (reader.ReadLine() is { } line)
            {
                try
                {
                    Remember(JsonSerializer.Deserialize<JournalEntry>(line, Strict) ?? throw new JsonException());
                }
                catch (JsonException)
                {
                    warn($"A line of {file.Name} is damaged, so its file is checked again.");
                }
            }
        }

        // Each run starts from the last word on each file.
        file.SetLength(0);
        entries.Values.ToList().ForEach(Add);
    }

    public JournalEntry? Find(string path, bool isWhole)
    {
        lock (entries)
        {
            return entries.GetValueOrDefault((path, isWhole));
        }
    }

    /// <summary>The other files that have been fetched in the same role.</summary>
    public List<string> Rivals(Wanted wanted)
    {
        lock (entries)
        {
            return [.. entries.Values.Where(entry => entry.Role == wanted.Role && entry.Path != wanted.Path).Select(entry => entry.Path)];
        }
    }

    public void Add(JournalEntry entry)
    {
        lock (entries)
        {
            Remember(entry);
            file.Write([.. JsonSerializer.SerializeToUtf8Bytes(entry), (byte)'\n']);
            file.Flush();
        }
    }

    public void Dispose() => file.Dispose();

    private void Remember(JournalEntry entry)
    {
        entries.Remove((entry.Path, false));
        entries[(entry.Path, entry.Bytes is not null)] = entry;
    }
}
