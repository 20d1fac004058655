using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace MassFlux;

/// <summary>Where a long run keeps what does not fit in memory, or must outlive it. An item appears whole or not at all.</summary>
internal interface IRunStore
{
    IEnumerable<string> Names { get; }

    bool Contains(string name);

    T Read<T>(string name, Func<Stream, T> read);

    void Write(string name, Action<Stream> write);

    void Delete(string name);
}

/// <summary>Arrays in a store, and names that follow from an item's ingredients, so that a stale one is never found.</summary>
internal static class RunStore
{
    public static void WriteArray<T>(this IRunStore store, string name, T[] values)
        where T : unmanaged => store.Write(name, stream => stream.Write(MemoryMarshal.AsBytes(values.AsSpan())));

    public static T[] ReadArray<T>(this IRunStore store, string name)
        where T : unmanaged => store.Read(name, stream =>
        {
            var values = new T[stream.Length / System.Runtime.CompilerServices.Unsafe.SizeOf<T>()];
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        });

    public static void DeleteAll(this IRunStore store, string prefix, HashSet<string> except)
    {
        foreach (string name in store.Names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Except(except).ToList())
        {
            store.Delete(name);
        }
    }

    /// <summary>A short digest of an earlier key and more ingredients.</summary>
    public static string Key<T>(string earlier, T[] ingredients)
        where T : unmanaged
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(earlier));
        hash.AppendData(MemoryMarshal.AsBytes(ingredients.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 12);
    }
}
