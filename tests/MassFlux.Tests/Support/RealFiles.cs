namespace MassFlux.Tests.Support;

/// <summary>Finds files among the real data.</summary>
internal static class RealFiles
{
    /// <summary>Each pattern must match something.</summary>
    public static string[] Files(params string[] patterns) => [.. patterns.SelectMany(pattern =>
    {
        string folder = Outside.Data(Path.GetDirectoryName(pattern)!);
        string[] files = Directory.GetFiles(folder, Path.GetFileName(pattern), SearchOption.AllDirectories);
        Assert.True(files.Length > 0, $"No file matches {pattern}.");
        return files;
    })];
}
