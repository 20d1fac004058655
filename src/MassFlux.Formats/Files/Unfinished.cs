namespace MassFlux.Formats.Files;

/// <summary>The drafts and temporary folders of this process. A signal ends it without unwinding, so they are listed here.</summary>
internal static class Unfinished
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Paths = [];

    /// <summary>Makes a file or folder that lasts until it is discarded or moved.</summary>
    public static T Begin<T>(string path, Func<T> create) => Uninterrupted(() =>
    {
        var created = create();
        Paths.Add(path);
        return created;
    });

    /// <summary>Runs steps that must all be taken, or none.</summary>
    public static void Uninterrupted(Action steps) => Uninterrupted(() =>
    {
        steps();
        return true;
    });

    /// <summary>Deletes it, if it is still there.</summary>
    public static void Discard(string path) => Uninterrupted(() =>
    {
        if (!Paths.Remove(path))
        {
            return;
        }

        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    });

    /// <summary>
    /// For a process that is about to end: deletes them all, and keeps the gate so that no thread makes or publishes more.
    /// </summary>
    public static void Abandon()
    {
        Gate.Enter();
        foreach (string path in Paths.ToArray())
        {
            Discard(path);
        }
    }

    private static T Uninterrupted<T>(Func<T> steps)
    {
        lock (Gate)
        {
            return steps();
        }
    }
}
