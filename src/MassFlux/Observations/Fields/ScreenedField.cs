using MassFlux.Earth;

namespace MassFlux.Observations.Fields;

/// <summary>A coefficient that was wrong, and has the value of the neighbouring fields instead.</summary>
/// <param name="Sigma">How well they tell it.</param>
internal sealed record Repair(int Degree, int Order, bool IsSine, double Sigma);

/// <summary>
/// An epoch's field as an estimator gets it: screened, cut at the working degree, and perhaps the mean of several centres.
/// </summary>
/// <param name="Published">The field that it stands for, and that gives its span.</param>
internal sealed record ScreenedField(GravityModel Published, StokesField Coefficients)
{
    public Epoch Epoch => Published.Epoch!.Value;

    public IReadOnlyList<Repair> Repairs { get; init; } = [];

    /// <summary>Whether the whole field was wrong, so that its coefficients are only those of its neighbours.</summary>
    public bool IsIgnored { get; init; }

    /// <summary>What a message calls it.</summary>
    public string Name => FormattableString.Invariant($"{Path.GetFileName(Published.Source)} ({Epoch.Middle:yyyy-MM})");

    public Provenance Describe() => new(
        [],
        [
            .. IsIgnored ? [$"{Name} is too unlike its neighbours to be right, and is ignored. Download it again."] : Array.Empty<string>(),
            .. Repairs.Select(repair =>
                $"In {Name}, {(repair.IsSine ? 'S' : 'C')} of degree {repair.Degree} and order {repair.Order} cannot be right, and is "
                + "taken from the neighbouring fields. Download it again."),
        ]);
}
