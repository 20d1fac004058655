namespace MassFlux;

/// <summary>Numbers on a disk that last as long as the run. Several threads may read and write at once, at different places.</summary>
internal interface IScratchSpace
{
    /// <summary>Comes first, and says how many numbers there will be.</summary>
    /// <exception cref="BadInputException">There is no room for them.</exception>
    void Reserve(long count);

    void Write(long place, ReadOnlySpan<double> values);

    void Read(long place, Span<double> values);
}

/// <summary>Where a process may keep the normal matrices of its epochs.</summary>
/// <param name="MemoryBytes">The most that they may take of the memory; null for what the machine can spare.</param>
/// <param name="Disk">For the rest; with none, a job that does not fit is refused.</param>
internal sealed record Storage(double? MemoryBytes = null, IScratchSpace? Disk = null);
