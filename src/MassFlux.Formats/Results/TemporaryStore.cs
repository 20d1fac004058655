namespace MassFlux.Formats.Results;

/// <summary>A store for a run that cannot be resumed, in the system's folder for temporary files.</summary>
internal sealed class TemporaryStore : RunFolder, IDisposable
{
    private readonly string path;

    public TemporaryStore()
        : this(Path.Combine(Path.GetTempPath(), $"massflux-{Path.GetRandomFileName()}"))
    {
    }

    private TemporaryStore(string path)
        : base(path) => new Files.InputFile(this.path = path).Guard(() => Directory.CreateDirectory(path));

    public void Dispose() => Directory.Delete(path, recursive: true);
}
