using MassFlux.Formats.Files;

namespace MassFlux.Formats.Results;

/// <summary>A run's items as the files of a folder, each with a check sum.</summary>
internal class FolderStore(string folder) : IRunStore
{
    public string Folder => folder;

    /// <summary>A name that begins with a dot is a draft that a killed run left.</summary>
    public IEnumerable<string> Names =>
        Directory.EnumerateFiles(folder).Select(file => Path.GetFileName(file)).Where(name => !name.StartsWith('.'));

    public double FreeBytes => new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace;

    public bool Contains(string name) => File.Exists(Path.Combine(folder, name));

    public T Read<T>(string name, Func<Stream, T> read)
    {
        string path = Path.Combine(folder, name);
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
            return SummedStream.Read(stream, read);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FileNotFoundException)
        {
            throw new BadInputException(
                path,
                "this part of the run's state is missing or damaged",
                $"Give all inputs, and run without {Setting.Resuming}",
                error);
        }
    }

    public void Write(string name, Action<Stream> write) =>
        OutputFile.Write(Path.Combine(folder, name), stream => SummedStream.Write(stream, write));

    public void Delete(string name) => File.Delete(Path.Combine(folder, name));
}
