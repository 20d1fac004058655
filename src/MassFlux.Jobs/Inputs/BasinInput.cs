using MassFlux.Formats;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Text;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>
/// Basins for a job. A <see cref="Basin"/> converts to it, and so does any text that <see
/// cref="OutlineFiles.ReadBasins(IEnumerable{string})"/> takes: a name, a kind, a box, an outline file, FILE:NAME, or A+B.
/// </summary>
public sealed class BasinInput
{
    private BasinInput(string text, Basin? basin) => (Text, Basin) = (text, basin);

    internal string Text { get; }

    /// <summary>Null for a text.</summary>
    internal Basin? Basin { get; }

    /// <summary>Those that it is read from.</summary>
    internal IEnumerable<string> Files => Basin is null ? OutlineFiles.FilesOf(Text) : [];

    internal bool IsBox => Basin is null && BoxText.IsOne(Text);

    /// <summary>The basins that a text stands for.</summary>
    public static implicit operator BasinInput(string text) => new(text, null);

    /// <summary>One basin.</summary>
    public static implicit operator BasinInput(Basin basin) => new(basin.Name, basin);

    /// <summary>What is wrong with a text that is meant as a box; null for a sound box, and for any other text.</summary>
    public static string? FaultOfBox(string text) => BoxText.Problem(text);

    /// <summary>The text, or the basin's name.</summary>
    public override string ToString() => Text;

    /// <summary>Those of the texts come first.</summary>
    internal static List<Basin> Read(IReadOnlyList<BasinInput> inputs, JobRun run) =>
    [
        .. OutlineFiles.ReadBasins(inputs.Where(input => input.Basin is null).Select(input => input.Text), run.Warn),
        .. inputs.Select(input => input.Basin).OfType<Basin>(),
    ];

    /// <summary>Each basin less some others. One of which nothing remains is left out, with a warning.</summary>
    internal static List<Basin> Cut(List<Basin> basins, IReadOnlyList<BasinInput> without, JobRun run)
    {
        if (Union(without, run) is not { } footprint)
        {
            return basins;
        }

        var part = new Basin("", footprint);
        var remains = Workers.Map(basins.Count, b => basins[b].Without(part)).ToLookup(basin => basin.Area > 0);
        string cause = $"Nothing remains of {Quoting.Listed([.. remains[false].Select(basin => basin.Name)])}";
        if (!remains[true].Any())
        {
            throw basins.Count == 0
                ? new BadInputException(
                    null, "There is no basin to cut anything out of", $"Give {Setting.Basins}, or leave out {Setting.Without}")
                : new BadInputException(null, cause, $"Check {Setting.Without}");
        }

        if (remains[false].Any())
        {
            run.Warn($"{cause}. Such a basin gets no series.");
        }

        return [.. remains[true]];
    }

    /// <summary>Null if there is no input.</summary>
    internal static Footprint? Union(IReadOnlyList<BasinInput> inputs, JobRun run) =>
        inputs.Count == 0 ? null : Basin.Union("", Read(inputs, run)).Footprint;

    internal Footprint Union(JobRun run) => Union([this], run)!;
}
