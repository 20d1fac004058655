namespace MassFlux.Formats.Files;

/// <summary>Keeps the folders of this machine out of what is written. A path from the working folder stays as it was given.</summary>
internal static class LocalFolders
{
    public static Provenance WithoutLocalFolders(this Provenance provenance) => provenance.Reworded(Hide);

    public static string Hide(string text) => string.Join('\n', text.Split('\n').Select(line =>
        new PrivatePaths(PrivatePaths.Rooted().Matches(line).Select(path => FolderAt(line[path.Index..]))).Hide(line)));

    /// <summary>
    /// The longest beginning of a text that is a folder with something in it. Only the disk tells where a name with spaces ends.
    /// </summary>
    private static string FolderAt(string text) => Enumerable.Range(1, text.Length - 1)
        .Where(length => text[length - 1] is '/' or '\\' && !char.IsWhiteSpace(text[length]) && text[length] != '"')
        .Select(length => text[..length])
        .TakeWhile(Directory.Exists)
        .LastOrDefault("");
}
