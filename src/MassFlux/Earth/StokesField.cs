namespace MassFlux.Earth;

/// <summary>How much of the permanent tide a field's C₂₀ holds.</summary>
internal enum TideSystem
{
    ZeroTide,
    TideFree,
    MeanTide,
}

/// <summary>Dimensionless coefficients of the potential from degree 0, or their sigmas or rates, for MassFlux's GM and radius.</summary>
internal sealed class StokesField
{
    public const double TypicalZeroTideC20 = -4.841695e-4;

    /// <summary>Zero-tide less tide-free C₂₀: the Earth's own permanent bulge, for k₂₀ = 0.3.</summary>
    private const double PermanentDeformation = -4.1736e-9;

    /// <summary>Mean-tide less zero-tide C₂₀: the permanent attraction of the Sun and the Moon.</summary>
    private const double PermanentAttraction = -1.3914e-8;

    public StokesField(int maxDegree)
        : this(new Harmonics(maxDegree), new double[(maxDegree + 1) * (maxDegree + 1)])
    {
    }

    public StokesField(Harmonics harmonics, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(harmonics.MinDegree, 0);
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, harmonics.Count);
        Harmonics = harmonics;
        Values = values;
    }

    public Harmonics Harmonics { get; }

    public double[] Values { get; }

    public int MaxDegree => Harmonics.MaxDegree;

    /// <summary>Whether this is the Earth's whole field, flattening included, rather than a small part of it.</summary>
    public bool IsWhole => MaxDegree >= 2 && Math.Abs(this[2, 0] / TypicalZeroTideC20 - 1) < 0.01;

    /// <summary>The systems differ by ten times what C₂₀ has moved in the satellite age, so a whole field gives its own away.</summary>
    public TideSystem ApparentTideSystem => IsWhole
        ? Enum.GetValues<TideSystem>().MinBy(system => Math.Abs(this[2, 0] + ShiftToZeroTide(system) - TypicalZeroTideC20))
        : TideSystem.ZeroTide;

    public ref double this[int degree, int order, bool isSine = false] => ref Values[Harmonics.IndexOf(degree, order, isSine)];

    /// <summary>The field that has some coefficients, and zeros at the degrees below them.</summary>
    public static StokesField Of(Harmonics harmonics, ReadOnlySpan<double> values)
    {
        var field = new StokesField(harmonics.MaxDegree);
        foreach (var (from, to) in harmonics.Blocks.Zip(field.Harmonics.Blocks))
        {
            values.Slice(from.Start, from.Count).CopyTo(field.Values.AsSpan(to.Start + to.Count - from.Count));
        }

        return field;
    }

    /// <summary>What to add to a whole field's C₂₀.</summary>
    public static double ShiftToZeroTide(TideSystem system) => system switch
    {
        TideSystem.TideFree => PermanentDeformation,
        TideSystem.MeanTide => -PermanentAttraction,
        _ => 0,
    };

    /// <summary>A copy, cut or padded with zeros.</summary>
    public StokesField ToDegree(int maxDegree)
    {
        var copy = new StokesField(maxDegree);
        foreach (var (from, to) in Harmonics.Blocks.Zip(copy.Harmonics.Blocks))
        {
            Array.Copy(Values, from.Start, copy.Values, to.Start, Math.Min(from.Count, to.Count));
        }

        return copy;
    }

    /// <summary>Converts coefficients that were given for other constants: each is multiplied by GM′/GM · (R′/R)ⁿ.</summary>
    public void RescaleFrom(double gm, double radius)
    {
        double[] factors = [.. Enumerable.Range(0, MaxDegree + 1).Select(n => gm / Planet.GM * Math.Pow(radius / Planet.Radius, n))];
        foreach (var block in Harmonics.Blocks)
        {
            for (int i = 0; i < block.Count; i++)
            {
                Values[block.Start + i] *= factors[block.FirstDegree + i];
            }
        }
    }
}
