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
        using var reader = new TarReader(bundle.Open());
        while (bundle.Guard(() => reader.GetNextEntry()) is { } entry)
        {
            if (entry.DataStream is { } data && !Path.GetFileName(entry.Name).StartsWith('.') && (wanted?.Invoke(entry.Name) ?? true))
            {
                var contents = new byte[Math.Min(entry.Length, Math.Min(mostBytes, Array.MaxLength))];
                yield return bundle.Guard(() =>
                {
                    data.ReadExactly(contents);
                    return bundle.Member(entry.Name, contents);
                });
            }
        }
    }
}
