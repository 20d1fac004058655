namespace MassFlux.Jobs;

/// <summary>One kind of pick in a comparison: its values for every input that they fit, and those for one input alone.</summary>
internal sealed class Pick(Setting setting, CompareJob job, Func<SeriesPicks, IEnumerable<string?>> values)
{
    public Setting Setting => setting;

    /// <summary>Those for one input come first. The others have no side.</summary>
    public List<(int? Side, string Text)> Values { get; } =
    [
        .. job.Inputs.SelectMany((input, side) => values(input.Picks).OfType<string>().Select(text => ((int?)side, text))),
        .. values(job.Picks).OfType<string>().Select(text => ((int?)null, text)),
    ];

    public bool Names(int side) => Values.Exists(value => value.Side == side);

    /// <summary>The values for one input, or failing those the values for all.</summary>
    public List<string> For(int side) => [.. Values.Where(value => value.Side == (Names(side) ? side : null)).Select(value => value.Text)];
}
