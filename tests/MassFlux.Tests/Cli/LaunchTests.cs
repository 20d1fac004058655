using MassFlux.Mpi;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class LaunchTests : TemporaryFolder
{
    [Theory]
    [InlineData("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1", null)]
    [InlineData("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_STEP_ID=4294967290", null)]
    [InlineData("SLURM_PROCID=2 SLURM_STEP_NUM_TASKS=4 SLURM_STEP_ID=0", 2)]
    [InlineData("SLURM_PROCID=0 SLURM_PTY_PORT=1 PMI_RANK=1 PMI_SIZE=2 MPI_LOCALNRANKS=2", 1)]
    [InlineData("PMI_PORT=host:1 PMI_ID=3", 3)]
    [InlineData("PMIX_RANK=1", 1)]
    public void Detect_InEachEnvironment_TellsARankFromAShell(string variables, int? rank)
    {
        var environment = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

        Assert.Equal(rank, Launch.Detect(environment.GetValueOrDefault)?.Rank);
    }

    [Fact]
    public void Load_ALibraryOfAnotherInterface_IsRefused()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");

        string library = PathOf("libother.so");
        Outside.Run("gcc", "-shared", "-o", library, Save("other.c", "int MPI_Iallreduce(void) { return 0; }"));
        Assert.Contains("ABI", Assert.Throws<BadInputException>(() => MpiLibrary.Load([library], "Name another")).Message);
    }
}
