using System.Text.RegularExpressions;
using MassFlux.Tests.Support;

namespace MassFlux.Tests;

public partial class LayeringTests
{
    private static readonly string[] Layers =
        ["Numerics", "Earth", "Surface", "Orbits", "Observations", "Reduction", "Estimation", "Hydrology", "Analysis", "Simulation"];

    private static readonly string Science = Path.Combine(Outside.Repository, "src", "MassFlux");

    /// <summary>Code can reach another folder only by naming its namespace, in a using or before a type.</summary>
    [Fact]
    public void Folders_OfTheScience_UseOnlyThoseAboveThem() => Assert.All(Directory.GetDirectories(Science), folder =>
    {
        int layer = Array.IndexOf(Layers, Path.GetFileName(folder));
        Assert.True(layer >= 0, $"{folder} is no known layer.");
        var later = new Regex($@"\b({string.Join('|', Layers.Skip(layer + 1).Append("Formats"))})(\.[A-Z]|;)");
        Assert.All(Sources(folder), path => Assert.DoesNotMatch(later, File.ReadAllText(path)));
    });

    [Fact]
    public void Science_Anywhere_TouchesNoFileAndNoConsole() =>
        Assert.All(Sources(Science), path => Assert.DoesNotMatch(InputAndOutput(), File.ReadAllText(path)));

    private static string[] Sources(string folder) => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);

    [GeneratedRegex(@"\b(File|Directory|Console)\.[A-Z]|\bFileStream\b|GetEnvironmentVariable")]
    private static partial Regex InputAndOutput();
}
