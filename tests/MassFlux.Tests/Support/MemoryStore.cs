namespace MassFlux.Tests.Support;

/// <summary>A store in memory, which can play a process that is killed.</summary>
internal sealed class MemoryStore : MemoryRunStore
{
    /// <summary>The changes still allowed; the one after them throws <see cref="OperationCanceledException"/>.</summary>
    public int Lifetime { get; set; } = int.MaxValue;

    public int Changes { get; private set; }

    /// <summary>The most states of the solver that were ever held at once.</summary>
    public int MostStates { get; private set; }

    public override void Write(string name, Action<Stream> write)
    {
        Change();
        base.Write(name, write);
        MostStates = Math.Max(MostStates, Names.Count(key => key.Split('-')[0] is "filtered" or "smoothed"));
    }

    public override void Delete(string name)
    {
        Change();
        base.Delete(name);
    }

    private void Change() => Changes += Lifetime-- > 0 ? 1 : throw new OperationCanceledException();
}
