namespace MassFlux.Estimation.Daily;

/// <summary>Where a Kalman run keeps its maps and the solver's states. A run takes up what an earlier one has left there.</summary>
/// <param name="Bytes">The most that the states may take.</param>
internal sealed record Workspace(IRunStore Store, double Bytes = Workspace.DefaultBytes)
{
    public const double DefaultBytes = 10e9;

    /// <summary>How much work a killed run may lose.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(30);

    public static Workspace InMemory() => new(new MemoryRunStore(), MemoryBudget.Available / 4);

    /// <summary>The numbers of that name. They are worked out and kept if they are not there yet.</summary>
    public double[] Remembered(string name, Func<double[]> workOut)
    {
        if (!Store.Contains(name))
        {
            Store.WriteArray(name, workOut());
        }

        return Store.ReadArray<double>(name);
    }
}
