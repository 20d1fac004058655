namespace MassFlux.Validation;

/// <summary>A run whose figures stand in docs/validation.md.</summary>
/// <param name="Run">Gives a row of figures for each claim, in the claims' order and in the page's units.</param>
/// <param name="Claims">Passages of the page, with a <see cref="Bound"/> in braces in place of each figure that is checked.</param>
internal sealed record Experiment(string Name, Func<IEnumerable<double[]>> Run, params string[] Claims)
{
    /// <summary>Names what the experiment needs and this machine lacks, or gives null.</summary>
    public Func<string?> Lacks { get; init; } = () => null;
}
