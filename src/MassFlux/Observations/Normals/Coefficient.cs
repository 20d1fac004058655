using MassFlux.Earth;

namespace MassFlux.Observations.Normals;

/// <summary>The name of one Stokes coefficient.</summary>
internal readonly record struct Coefficient(int Degree, int Order, bool IsSine)
{
    /// <summary>C20, C21, S21, C22, S22, C30 and so on: the order of files that have no names.</summary>
    public static Coefficient[] ByDegree(int maxDegree) =>
        [.. new Harmonics(maxDegree, 2).Terms.Order().Select(term => new Coefficient(term.Degree, term.Order, term.IsSine))];

    /// <summary>So many coefficients in that order; null if they do not end with a whole degree.</summary>
    public static Coefficient[]? Filling(int count)
    {
        double degree = Math.Sqrt(count + 4.0) - 1;
        return degree >= 2 && double.IsInteger(degree) ? ByDegree((int)degree) : null;
    }

    /// <summary>The one at a place in a vector.</summary>
    public static Coefficient At(int place, Harmonics harmonics)
    {
        var (degree, order, isSine) = harmonics.Terms.ElementAt(place);
        return new(degree, order, isSine);
    }

    public int PlaceIn(Harmonics harmonics) => harmonics.IndexOf(Degree, Order, IsSine);

    public override string ToString() => $"{(IsSine ? 'S' : 'C')}({Degree},{Order})";
}
