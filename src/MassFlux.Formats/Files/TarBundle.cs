using System.Formats.Tar;

namespace MassFlux.Formats.Files;

/// <summary>A tar archive, such as a day of Level-1B. It is usually gzipped, and so can only be read from its start.</summary>
internal static class TarBundle
{
    public static bool IsMarked(ReadOnlySpan<byte> head) => head.Length >= 262 && head[257..262].SequenceEqual("ustar"u8);

    /// <summary>The files inside, one after the other, each in memory.</summary>
    /// <param name="wanted">Chooses by the name in the archive.</param>
    /// <param name="mostBytes">Longer files are cut to this.</param>
    public static IEnumerable<InputFile> Members(InputFile bundle, Func<string, bool>? wanted = null, int mostBytes = int.MaxValue)
    {
        Limits.Require(bundle.Name, bundle.Depth + 1, Limits.ArchiveNesting, "archives inside one another", "Unpack them first");
        using var reader = new TarReader(bundle.Open());
        while (bundle.Guard(() => NextEntry(reader)) is { } entry)
        {
            if (entry.DataStream is { } data && !Path.GetFileName(entry.Name).StartsWith('.') && (wanted?.Invoke(entry.Name) ?? true))
            {
                long length = Math.Min(entry.Length, mostBytes);
                Limits.Require($"{bundle.Name}/{entry.Name}", length, Limits.WholeFile, "bytes in the file", "Unpack the archive first");
                yield return bundle.Guard(() =>
                {
                    var contents = length <= bundle.MostUnpacked ? new byte[length] : throw new InvalidDataException();
                    data.ReadExactly(contents);
                    return bundle.Member(entry.Name, contents);
                });
            }
        }
    }

    /// <summary>.NET reports a damaged header in many ways.</summary>
    private static TarEntry? NextEntry(TarReader reader)
    {
        try
        {
            return reader.GetNextEntry();
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException or NotSupportedException
            or InvalidOperationException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }
}
