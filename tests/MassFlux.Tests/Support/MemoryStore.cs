namespace MassFlux.Tests.Support;

/// <summary>A store in memory, which can play a process that is killed.</summary>
internal sealed class MemoryStore : IRunStore
{
    private readonly Dictionary<string, byte[]> items = [];

    /// <summary>The changes still allowed; the one after them throws <see cref="OperationCanceledException"/>.</summary>
    public int Lifetime { get; set; } = int.MaxValue;

    public int Changes { get; private set; }

    /// <summary>The most states of the solver that were ever held at once.</summary>
    public int MostStates { get; private set; }

    public IEnumerable<string> Names => [.. items.Keys];

    public bool Contains(string name) => items.ContainsKey(name);

    public T Read<T>(string name, Func<Stream, T> read) => read(new MemoryStream(items[name]));

    public void Write(string name, Action<Stream> write)
    {
        Change();
        using var stream = new MemoryStream();
        write(stream);
        items[name] = stream.ToArray();
        MostStates = Math.Max(MostStates, items.Keys.Count(key => key.Split('-')[0] is "filtered" or "smoothed"));
    }

    public void Delete(string name)
    {
        Change();
        items.Remove(name);
    }

    private void Change() => Changes += Lifetime-- > 0 ? 1 : throw new OperationCanceledException();
}
