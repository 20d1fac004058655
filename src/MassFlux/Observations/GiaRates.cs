using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>The steady change of gravity from glacial isostatic adjustment, which is rock and not water.</summary>
public sealed class GiaRates
{
    internal GiaRates(string source, StokesField perYear)
    {
        Source = source;
        PerYear = perYear;
    }

    /// <summary>The file that it came from.</summary>
    public string Source { get; }

    internal StokesField PerYear { get; }
}
