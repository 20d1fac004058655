using MassFlux.Analysis.Stores;
using MassFlux.Formats;
using MassFlux.Formats.Stores;

namespace MassFlux.Jobs;

/// <summary>Stores of water to take from the total, which leaves groundwater.</summary>
/// <param name="Inputs">Grids or tables. FILE:NAME,NAME picks variables or columns, and KIND=FILE marks rival models of one store.</param>
public sealed record OtherStores(params IReadOnlyList<string> Inputs)
{
    /// <summary>The unit of the columns that state none. It is one of <see cref="Units.Symbols"/>.</summary>
    public string? Unit { get; init; }

    /// <summary>How the tables write their dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    internal IEnumerable<string> Files => Inputs.Select(StoreFiles.PathOf);

    internal Remainder Read(JobRun run) => new(new StoreFiles(Spelling, Units.Of(Unit), run.Warn).Read([.. Inputs]), run.Warn);
}

/// <summary>What was taken from one input.</summary>
/// <param name="Input">As it was given.</param>
/// <param name="Kind">What its rivals are models of too; null if it is marked as none.</param>
/// <param name="Variables">The variables or columns that were added up.</param>
public sealed record SubtractedStore(string Input, string? Kind, IReadOnlyList<string> Variables)
{
    internal static List<SubtractedStore> Of(Remainder? remainder) =>
        [.. (remainder?.Stores ?? [])
            .Select(store => new SubtractedStore(store.Source, store.Kind == store.Source ? null : store.Kind, store.Variables))];
}
