using System.IO.Compression;
using System.Runtime.InteropServices;
using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>The steady change of gravity from glacial isostatic adjustment, which is rock and not water.</summary>
public sealed class GiaRates
{
    /// <summary>That of the embedded model, and the highest that any estimator takes.</summary>
    internal const int BuiltInDegree = 180;

    internal GiaRates(string source, StokesField perYear)
    {
        Source = source;
        PerYear = perYear;
    }

    /// <summary>ICE-6G_D (VM5a) of Peltier et al. (2018), which is built in. Whole fields lose it by default.</summary>
    public static GiaRates Ice6G => field ??= Embedded();

    /// <summary>Removes nothing: for simulated observations, and for those that have lost their GIA already.</summary>
    public static GiaRates None { get; } = new("none", new(2));

    /// <summary>The file that it came from, or the name of a built-in model.</summary>
    public string Source { get; }

    internal StokesField PerYear { get; }

    /// <summary>The project MassFlux.Gia derives the resource.</summary>
    private static GiaRates Embedded()
    {
        using var stream = new GZipStream(typeof(GiaRates).Assembly.GetManifestResourceStream("ice-6g-d.gz")!, CompressionMode.Decompress);
        var rates = new StokesField(BuiltInDegree);
        stream.ReadExactly(MemoryMarshal.AsBytes(rates.Values.AsSpan()));
        return new("ICE-6G_D", rates);
    }
}
