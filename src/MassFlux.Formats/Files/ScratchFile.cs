using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace MassFlux.Formats.Files;

/// <summary>
/// A file that is made only when needed, and has no name once it is open, so that not even a killed run leaves it behind.
/// </summary>
internal sealed class ScratchFile(string folder) : IScratchSpace, IDisposable
{
    private SafeFileHandle? handle;

    public void Reserve(long count)
    {
        string path = Path.Combine(folder, $".massflux-{Guid.NewGuid():N}.scratch");
        try
        {
            Directory.CreateDirectory(folder);
            handle = File.OpenHandle(
                path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, FileOptions.None, count * sizeof(double));
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(
                FormattableString.Invariant($"there is no room for {count * sizeof(double) / 1e9:F1} GB of normal matrices"), error);
        }
    }

    public void Write(long place, ReadOnlySpan<double> values)
    {
        try
        {
            RandomAccess.Write(handle!, MemoryMarshal.AsBytes(values), place * sizeof(double));
        }
        catch (IOException error)
        {
            throw Refusal("the normal matrices cannot be written", error);
        }
    }

    public void Read(long place, Span<double> values)
    {
        try
        {
            var bytes = MemoryMarshal.AsBytes(values);
            int done = 0;
            while (done < bytes.Length)
            {
                int read = RandomAccess.Read(handle!, bytes[done..], place * sizeof(double) + done);
                if (read == 0)
                {
                    throw new EndOfStreamException();
                }

                done += read;
            }
        }
        catch (IOException error)
        {
            throw Refusal("the normal matrices cannot be read back", error);
        }
    }

    public void Dispose() => handle?.Dispose();

    private BadInputException Refusal(string cause, Exception error) =>
        new(folder, $"{cause} ({error.Message.TrimEnd('.')})", $"Change {Setting.ScratchFolder}, or use more ranks", error);
}
