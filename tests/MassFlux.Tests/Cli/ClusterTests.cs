using System.Text.Json.Nodes;
using MassFlux.Formats;
using MassFlux.Mpi;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>The command under real launchers, with two ranks on this machine.</summary>
[Trait("Speed", "Slow")]
public class ClusterTests : TemporaryFolder
{
    private const string Mpich = "mpiexec.mpich", OpenMpi = "mpiexec.openmpi";

    private readonly string[] matrices;

    public ClusterTests() => matrices = new RandomNormals(5, 8).Write(PathOf("in"));

    [Theory]
    [InlineData(Mpich, "--length", "2000km")]
    [InlineData(OpenMpi, "--memory", "0")]
    public void Mascons_TwoRanks_GiveOneSummaryAndTheResultOfOneProcess(string launcher, params string[] flags)
    {
        var run = Start(launcher, [.. Mascons("two.nc"), .. flags, "--json"]);
        Assert.True(run.Code == 0, run.Errors);
        Assert.Equal(2, (int)JsonNode.Parse(run.Output)!["ranks"]!);
        Assert.Equal(1, (int)Tool.Json([.. Mascons("one.nc"), .. flags])["ranks"]!);
        var (one, two) = (ResultFiles.Read(PathOf("one.nc")), ResultFiles.Read(PathOf("two.nc")));
        Plain.AssertClose(one.Heights.RowRange(0, 7), two.Heights.RowRange(0, 7), 1e-5);
    }

    [Theory]
    [InlineData(Mpich)]
    [InlineData(OpenMpi)]
    public void Mascons_AFileThatOnlyTheSecondRankReadsIsSpoilt_EndsTheJobWithOneMessage(string launcher)
    {
        byte[] bytes = File.ReadAllBytes(matrices[^1]);
        BitConverter.GetBytes(double.NaN).CopyTo(bytes, bytes.Length - sizeof(double));
        File.WriteAllBytes(matrices[^1], bytes);
        Start(launcher, Mascons("two.nc")).AssertRefused(Path.GetFileName(matrices[^1]), "not finite");
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Mascons_TheFirstRankFailsWhileTheSecondServesIt_EndsTheJob() =>
        Start(Mpich, [.. Mascons("two.nc"), "--max-iterations", "1"]).AssertRefused("did not converge");

    [Fact]
    public void Normals_TwoRanks_WriteTheFilesOfOneProcess()
    {
        Tool.Json("simulate", "--days", "3", "--step", "60", "--no-water", "--tiles", "equal-area:30", "-o", PathOf("sim"));
        string[] normals = ["normals", PathOf("sim/tracks"), "--harmonics", "4", "--sigma-obs", "0.001", "-o"];
        Tool.Json([.. normals, PathOf("one")]);
        Assert.Equal(2, (int)JsonNode.Parse(Start(Mpich, [.. normals, PathOf("two"), "--json"]).Output)!["ranks"]!);
        List<byte[]> Files(string folder) => [.. Directory.GetFiles(PathOf(folder)).Order().Select(File.ReadAllBytes)];
        Assert.Equal(3 * 4, Files("one").Count);
        Assert.Equal(Files("one"), Files("two"));
    }

    [Fact]
    public void Info_TwoRanks_RunsOnce()
    {
        var run = Start(Mpich, ["info", Save("tn14", Samples.Note14()), "--json"]);
        Assert.Equal("tn-14", (string)Assert.Single(JsonNode.Parse(run.Output)!.AsArray())!["format"]!);
    }

    [Theory]
    [InlineData("libmpi.so.40", "does not fit the launcher")]
    [InlineData("no-such-library.so", "no MPI library loads")]
    public void Launch_TheWrongLibrary_IsRefused(string library, string cause)
    {
        Outside.Locate(OpenMpi);
        var run = Start(Mpich, Mascons("two.nc"), library);
        Assert.NotEqual(0, run.Code);
        Assert.Contains(cause, run.Errors);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("", 0, null)]
    [InlineData("PMI_RANK=0 PMI_SIZE=1", 0, null)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=8", 0, null)]
    [InlineData("PMI_RANK=1 PMI_SIZE=4 MASSFLUX_MPI=none", 0, null)]
    [InlineData("PMI_RANK=1 PMI_SIZE=4 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2", 4, "libmpich.so.12")]
    [InlineData("OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=3", 3, "libmpi.so.40")]
    [InlineData("SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2 MASSFLUX_MPI=/opt/libmpi.so", 2, "/opt/libmpi.so")]
    public void Detect_TheLaunchersVariables_TellTheRanksAndTheLibrary(string variables, int count, string? library)
    {
        var environment = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]);
        var launch = Launch.Detect(environment.GetValueOrDefault);
        Assert.Equal((count, library), (launch?.Count ?? 0, launch?.Libraries[0]));
    }

    private static Tool Start(string launcher, string[] arguments, string library = "")
    {
        Outside.Locate(launcher);
        string[] permissions = launcher == OpenMpi ? ["--allow-run-as-root", "--oversubscribe"] : [];
        return Tool.Start(new(launcher, [.. permissions, "-n", "2", .. Tool.Program, .. arguments])
        {
            Environment = { [Launch.Setting] = library },
        });
    }

    private string[] Mascons(string output) => ["mascons", PathOf("in"), "--tiles", "equal-area:30", "--grid", "10", "-o", PathOf(output)];
}
