namespace MassFlux;

/// <summary>A store for a run that is small and need not outlive its process.</summary>
internal class MemoryRunStore : IRunStore
{
    private readonly Dictionary<string, byte[]> items = [];

    public IEnumerable<string> Names => [.. items.Keys];

    public bool Contains(string name) => items.ContainsKey(name);

    public T Read<T>(string name, Func<Stream, T> read) => read(new MemoryStream(items[name]));

    public virtual void Write(string name, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        items[name] = stream.ToArray();
    }

    public virtual void Delete(string name) => items.Remove(name);
}
