namespace MassFlux;

/// <summary>A store with changes laid over it, which reach it only once they have proved sound.</summary>
/// <param name="changes">Empty at first.</param>
internal sealed class StagedStore(IRunStore original, IRunStore changes) : IRunStore
{
    public IEnumerable<string> Names => original.Names.Union(changes.Names);

    public bool Contains(string name) => changes.Contains(name) || original.Contains(name);

    public T Read<T>(string name, Func<Stream, T> read) => (changes.Contains(name) ? changes : original).Read(name, read);

    public void Write(string name, Action<Stream> write) => changes.Write(name, write);

    public void Delete(string name) => throw new NotSupportedException("Only new contents can be staged.");

    public void Commit() => changes.Names.ToList().ForEach(name => original.WriteArray(name, changes.ReadArray<byte>(name)));
}
