namespace MassFlux.Archive;

/// <summary>What became of a file.</summary>
/// <param name="Bytes">Of a file that was fetched; null for one that was there already.</param>
/// <param name="Failure">Null if the folder now has it.</param>
internal sealed record Outcome(Wanted File, long? Bytes = null, TransferException? Failure = null);

/// <summary>Brings a folder up to date. A file gets its name only when it is whole and has been read as what it should be.</summary>
internal sealed class LocalCopy(string folder, ArchiveClient archive, Action<string> warn) : IDisposable
{
    /// <summary>Hidden, so that no command reads what lies in it.</summary>
    public const string Superseded = ".superseded";

    private const int AtOnce = 4;

    /// <summary>After so many files in a row that fail in spite of retries, the archive is taken to be down.</summary>
    private const int MostFailuresInRow = 2 * AtOnce;

    private readonly Journal journal = new(folder, warn);

    public async Task<Outcome[]> Update(IReadOnlyList<Wanted> files, IProgress<double> progress)
    {
        var outcomes = new Outcome[files.Count];
        int done = 0;
        int failuresInRow = 0;
        await Parallel.ForAsync(0, files.Count, new ParallelOptions { MaxDegreeOfParallelism = AtOnce }, async (i, _) =>
        {
            outcomes[i] = failuresInRow < MostFailuresInRow
                ? await Update(files[i])
                : new(files[i], Failure: new("it was not tried, since the archive seems to be down") { IsPassing = true });
            lock (outcomes)
            {
                failuresInRow = outcomes[i].Failure is { IsPassing: true } ? failuresInRow + 1 : 0;
                done++;
                progress.Report(done / (double)files.Count);
            }
        });
        return outcomes;
    }

    public void Dispose() => journal.Dispose();

    /// <summary>Why a file is not what it should be; null if it is.</summary>
    private static string? FaultOf(string path, Product product)
    {
        try
        {
            product.Read(new(path));
            return null;
        }
        catch (BadInputException error)
        {
            return error.Cause;
        }
    }

    private async Task<Outcome> Update(Wanted file)
    {
        try
        {
            long? bytes = await IsCurrent(file) ? null : await Fetch(file);
            SetAsideRivals(file);
            return new(file, bytes);
        }
        catch (TransferException error)
        {
            return new(file, Failure: error);
        }
    }

    private async Task<bool> IsCurrent(Wanted file)
    {
        var own = new FileInfo(Path.Combine(folder, file.Path));
        var known = journal.Find(file.Path, isWhole: true);
        if (!own.Exists || (known is not null && known.Bytes != own.Length))
        {
            return false;
        }

        bool isListedAlike = known?.Stamp == file.Entry.Stamp;
        if (isListedAlike && file.Entry.Stamp.Length > 0 && !file.Product.ChangesInPlace)
        {
            return true;
        }

        var offered = await archive.VersionOf(file.Entry.Address) ?? new(null, null, null);
        bool isDated = offered.Tag is not null || offered.Modified is not null;
        bool isCurrent = known is null
            ? offered.Length == own.Length && FaultOf(own.FullName, file.Product) is null
            : !known.Version.Contradicts(offered) && (isDated || (isListedAlike && (!file.Product.ChangesInPlace || known.Stamp != "")));
        if (isCurrent && !isListedAlike)
        {
            journal.Add(new(file.Path, file.Role, file.Entry.Stamp, offered, own.Length));
        }

        return isCurrent;
    }

    private async Task<long> Fetch(Wanted file)
    {
        string home = Directory.CreateDirectory(Path.Combine(folder, file.Product.Folder)).FullName;
        string draft = Path.Combine(home, $".{file.Entry.Name}.part");
        void Record(FileVersion version, long? bytes) => journal.Add(new(file.Path, file.Role, file.Entry.Stamp, version, bytes));
        try
        {
            var begun = journal.Find(file.Path, isWhole: false)?.Version;
            var version = await archive.Fetch(file.Entry.Address, draft, begun, fresh => Record(fresh, bytes: null));
            if (FaultOf(draft, file.Product) is { } fault)
            {
                throw new TransferException($"what the server sends is not the data: {fault}");
            }

            long bytes = new FileInfo(draft).Length;
            File.Move(draft, Path.Combine(folder, file.Path), overwrite: true);
            Record(version, bytes);
            return bytes;
        }
        catch (TransferException error) when (!error.IsPassing || new FileInfo(draft).Length == 0)
        {
            File.Delete(draft);
            throw;
        }
    }

    /// <summary>An earlier release of the same month or note would be read beside the new one.</summary>
    private void SetAsideRivals(Wanted file)
    {
        foreach (string name in journal.Rivals(file).Select(path => Path.GetFileName(path)))
        {
            string path = Path.Combine(folder, file.Product.Folder, name);
            if (File.Exists(path))
            {
                string aside = Directory.CreateDirectory(Path.Combine(folder, Superseded)).FullName;
                File.Move(path, Path.Combine(aside, name), overwrite: true);
            }
        }
    }
}
