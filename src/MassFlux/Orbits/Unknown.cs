namespace MassFlux.Orbits;

/// <summary>A number that an orbit fit estimates. Arcs that hold the same object share it.</summary>
/// <param name="priorSigma">How far from zero it is expected to lie.</param>
/// <param name="isLate">Whether it stays zero until the spoilt arcs are out, since it could hide one of them at the cost of all.</param>
internal sealed class Unknown(double priorSigma, bool isLate)
{
    public double PriorSigma => priorSigma;

    public bool IsLate => isLate;

    public double Value { get; set; }

    public static Unknown[] Several(int count, double priorSigma, bool areLate = false) =>
        [.. Enumerable.Range(0, count).Select(_ => new Unknown(priorSigma, areLate))];
}
