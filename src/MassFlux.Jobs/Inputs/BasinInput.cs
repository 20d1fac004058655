using MassFlux.Formats;
using MassFlux.Formats.Outlines;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>
/// Basins for a job. A <see cref="Basin"/> converts to it, and so does any text that <see
/// cref="OutlineFiles.ReadBasins(IEnumerable{string})"/> takes: a name, a kind, a box, an outline file, or FILE:NAME.
/// </summary>
public sealed class BasinInput
{
    private BasinInput(string text, Basin? basin) => (Text, Basin) = (text, basin);

    internal string Text { get; }

    /// <summary>Null for a text.</summary>
    internal Basin? Basin { get; }

    /// <summary>Null if it is in no file.</summary>
    internal string? File => Basin is null ? OutlineFiles.FileOf(Text) : null;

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

    /// <summary>Null if there is no input.</summary>
    internal static Footprint? Union(IReadOnlyList<BasinInput> inputs, JobRun run) =>
        inputs.Count == 0 ? null : Read(inputs, run).Select(basin => basin.Footprint).Aggregate((all, next) => all.Union(next));

    internal Footprint Union(JobRun run) => Union([this], run)!;
}
