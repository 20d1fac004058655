using MassFlux.Formats.Files;

namespace MassFlux.Formats.Results;

/// <summary>A store for a run that cannot be resumed, in the system's folder for temporary files.</summary>
internal sealed class TemporaryStore : FolderStore, IDisposable
{
    public TemporaryStore()
        : base(Path.Combine(Path.GetTempPath(), $"massflux-{Path.GetRandomFileName()}")) =>
        OutputFile.Guard(Folder, () => Unfinished.Begin(Folder, () => Directory.CreateDirectory(Folder)));

    public void Dispose() => Unfinished.Discard(Folder);
}
