using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;

namespace MassFlux.Jobs;

/// <summary>A built-in basin.</summary>
/// <param name="Name">What <see cref="Basin.Named"/> takes.</param>
/// <param name="Kind">Such as river or country.</param>
/// <param name="Area">Square metres.</param>
/// <param name="OtherNames">Those that it answers to as well.</param>
public sealed record BasinEntry(string Name, string Kind, double Area, IReadOnlyList<string> OtherNames);

/// <summary>What <see cref="BasinsJob"/> finds.</summary>
/// <param name="Basins">At least one.</param>
public sealed record BasinsResult(IReadOnlyList<BasinEntry> Basins) : JobResult;

/// <summary>Looks up the built-in basins: rivers, countries, states, lakes, ice and glaciers.</summary>
/// <param name="Word">Part of a name, or a kind; empty for all.</param>
public sealed record BasinsJob(string Word = "") : Job<BasinsResult>
{
    private protected override BasinsResult Execute(JobRun run)
    {
        var entries = BasinAtlas.Holding(Word);
        if (entries.Count == 0)
        {
            var near = BasinAtlas.Nearest(Word);
            throw new BadInputException(
                null,
                $"No built-in basin has '{Word}' in its name",
                near.Count > 0 ? $"Try {string.Join(" or ", near)}" : "Try a shorter part of the name");
        }

        BasinEntry Describe(AtlasEntry entry) => new(BasinAtlas.LabelOf(entry), entry.Kind.Name, entry.Footprint.Area, entry.OtherNames);
        return new(Workers.Map(entries.Count, i => Describe(entries[i])));
    }
}
