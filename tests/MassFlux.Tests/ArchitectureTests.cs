using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using MassFlux.Cli;
using MassFlux.Cli.Arguments;
using MassFlux.Earth;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests;

/// <summary>The rules of docs/architecture.md. Those between projects are read from the compiled assemblies.</summary>
public partial class ArchitectureTests
{
    private static readonly string[] Layers =
        ["Numerics", "Earth", "Surface", "Orbits", "Observations", "Reduction", "Estimation", "Hydrology", "Analysis", "Simulation"];

    /// <summary>What science is done with. Outside it a matrix is only a table of numbers.</summary>
    private static readonly Type[] Instruments =
    [
        typeof(Cholesky), typeof(SymmetricEigen), typeof(ConjugateGradients), typeof(OrthonormalColumns), typeof(RandomStream),
        typeof(KernelSet), typeof(Packing), typeof(SolidHarmonics), typeof(SeasonalTerms), typeof(Regridding), typeof(TileLoading),
        typeof(HarmonicGrid), typeof(EpochSteps), typeof(FieldCorrections), typeof(SettledBaseline), typeof(StokesReduction),
        typeof(RemovedWater), typeof(StorageAnomalies), typeof(GiaTrend),
    ];

    /// <summary>A namespace is its folder, so code can reach another folder only by naming it, in a using or before a type.</summary>
    [Fact]
    public void Folders_OfTheScience_UseOnlyThoseAboveThem() => Assert.All(Directory.GetDirectories(Project("MassFlux")), folder =>
    {
        int layer = Array.IndexOf(Layers, Path.GetFileName(folder));
        Assert.True(layer >= 0, $"{folder} is no known layer.");
        var later = new Regex($@"\b({string.Join('|', Layers.Skip(layer + 1).Append("Formats"))})(\.[A-Z]|;)");
        Assert.All(Sources(folder), path => Assert.DoesNotMatch(later, File.ReadAllText(path)));
    });

    [Fact]
    public void Solvers_OfTheTwoEstimators_ShareOnlyWhatLiesBesideThem()
    {
        string[] Of(string folder) => Sources(Path.Combine(Project("MassFlux"), "Estimation", folder));
        Assert.All([.. Of("Collocation"), .. Of("Constrained")], path => Assert.DoesNotContain("Estimation.Daily", File.ReadAllText(path)));
        Assert.All(Of("Daily"), path => Assert.DoesNotMatch(MasconSolvers(), File.ReadAllText(path)));
        Assert.All([.. Of("Bases"), .. Of("Priors"), .. Of("Tuning")], path => Assert.DoesNotMatch(AnySolver(), File.ReadAllText(path)));
    }

    [Theory]
    [InlineData("MassFlux")]
    [InlineData("MassFlux.Formats", "MassFlux")]
    [InlineData("MassFlux.Reports", "MassFlux")]
    [InlineData("MassFlux.Mpi", "MassFlux")]
    [InlineData("MassFlux.Archive", "MassFlux", "MassFlux.Formats")]
    [InlineData("MassFlux.Jobs", "MassFlux", "MassFlux.Archive", "MassFlux.Formats", "MassFlux.Reports")]
    public void Libraries_EachOfThem_UseOnlyThoseBelow(string project, params string[] allowed) => Assert.Equal(
        allowed,
        Assembly.Load(project).GetReferencedAssemblies()
            .Select(other => other.Name!)
            .Where(name => name.StartsWith("MassFlux", StringComparison.Ordinal))
                .Order());

    [Theory]
    [InlineData("MassFlux")]
    [InlineData("MassFlux.Reports")]
    public void ScienceAndDrawing_Anywhere_TouchNoFileAndNoConsole(string project)
    {
        Type[] outside = [typeof(File), typeof(FileInfo), typeof(FileStream), typeof(Directory), typeof(DirectoryInfo), typeof(Console)];
        Assert.Empty(TypesUsedBy(project).Intersect(outside.Select(type => type.FullName)));
        Assert.All(Sources(Project(project)), path => Assert.DoesNotContain("GetEnvironmentVariable", File.ReadAllText(path)));
    }

    [Theory]
    [InlineData("MassFlux.Formats")]
    [InlineData("MassFlux.Reports")]
    [InlineData("MassFlux.Jobs")]
    [InlineData("MassFlux.Cli")]
    public void Projects_OutsideTheScience_DoNone(string project)
    {
        Assert.Contains(typeof(MassSeries).FullName, TypesUsedBy(project));
        Assert.Empty(TypesUsedBy(project).Intersect(Instruments.Select(type => type.FullName)));
    }

    [Theory]
    [InlineData("MassFlux.Formats")]
    [InlineData("MassFlux.Reports")]
    public void FormatsAndDrawing_Anywhere_ReduceAndEstimateNothing(string project) =>
        Assert.DoesNotContain(TypesUsedBy(project), name => Estimating().IsMatch(name));

    [Theory]
    [InlineData("MassFlux")]
    [InlineData("MassFlux.Formats")]
    [InlineData("MassFlux.Reports")]
    [InlineData("MassFlux.Mpi")]
    [InlineData("MassFlux.Archive")]
    public void Libraries_InAnyText_NameNoFlag(string project) =>
        Assert.All(Sources(Project(project)), path => Assert.DoesNotMatch(Flag(), File.ReadAllText(path)));

    [Fact]
    public void Settings_EachOfThem_HaveAFlagInSomeCommand()
    {
        var commands = CommandTree.NewRoot(new(TextWriter.Null, TextWriter.Null, showsProgress: false)).Subcommands;
        Assert.All(
            Enum.GetValues<Setting>(), setting => Assert.Contains(commands, command => SettingFlags.Of(setting, command) is not null));
    }

    /// <summary>In a plain string a setting would lose its words and its flag.</summary>
    [Theory]
    [InlineData("MassFlux")]
    [InlineData("MassFlux.Formats")]
    [InlineData("MassFlux.Archive")]
    [InlineData("MassFlux.Reports")]
    [InlineData("MassFlux.Jobs")]
    public void Settings_InAnyText_ArePartOfAMessage(string project)
    {
        const BindingFlags All = (BindingFlags)(-1);
        var methods =
            Assembly.Load(project).GetTypes().SelectMany(type => type.GetMethods(All).Concat<MethodBase>(type.GetConstructors(All)));
        var faulty = methods.Where(method => method.Name != "PrintMembers" && FormatsSetting(method));
        Assert.False(faulty.Any(), string.Join('\n', faulty.Select(method => $"{method.DeclaringType}.{method.Name}")));
    }

    [Fact]
    public void Command_OfAnyLibrary_SeesNoInternals() => Assert.All(
        Directory.GetFiles(Path.Combine(Outside.Repository, "src"), "*.csproj", SearchOption.AllDirectories),
        path => Assert.DoesNotMatch("InternalsVisibleTo[^>]*MassFlux.Cli", File.ReadAllText(path)));

    /// <summary>Provenance is for people. What a later step must know is a typed property, such as those of Processing.</summary>
    [Fact]
    public void Science_Anywhere_ReadsNoEntryOfAProvenance() => Assert.All(
        Sources(Project("MassFlux")).Where(path => Path.GetFileName(path) != "Provenance.cs"),
        path => Assert.DoesNotContain(".Entries", File.ReadAllText(path)));

    private static string Project(string name) => Path.Combine(Outside.Repository, "src", name);

    private static string[] Sources(string folder) => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);

    /// <summary>
    /// Whether the code boxes a setting, as a format of the framework does, or hands one or a message to a string's interpolation.
    /// </summary>
    private static bool FormatsSetting(MethodBase method)
    {
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        MemberInfo? Operand(int at)
        {
            try
            {
                return method.Module.ResolveMember(BitConverter.ToInt32(code, at + 1));
            }
            catch (Exception error) when (error is ArgumentException or BadImageFormatException)
            {
                return null;
            }
        }

        return Enumerable.Range(0, Math.Max(0, code.Length - 4)).Any(at =>
            (code[at] == OpCodes.Box.Value && Equals(Operand(at), typeof(Setting)))
            || (code[at] == OpCodes.Call.Value
                && Operand(at) is MethodInfo { Name: "AppendFormatted", IsGenericMethod: true } called
                && called.DeclaringType != typeof(Message)
                && (called.GetGenericArguments()[0] == typeof(Setting) || called.GetGenericArguments()[0] == typeof(Message))));
    }

    private static List<string> TypesUsedBy(string project)
    {
        using var image = new PEReader(File.OpenRead(Assembly.Load(project).Location));
        var metadata = image.GetMetadataReader();
        return [.. metadata.TypeReferences
            .Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }

    [GeneratedRegex(@"Estimation\.(Collocation|Constrained)")]
    private static partial Regex MasconSolvers();

    [GeneratedRegex(@"Estimation\.(Collocation|Constrained|Daily)")]
    private static partial Regex AnySolver();

    /// <summary>Process models and their bases are stored, and so may be named.</summary>
    [GeneratedRegex(@"^MassFlux\.(Reduction\.|Estimation\.(?!Bases\.|Processes\.))")]
    private static partial Regex Estimating();

    [GeneratedRegex(@"[""( ]--([a-z]{2}|\{)")]
    private static partial Regex Flag();
}
