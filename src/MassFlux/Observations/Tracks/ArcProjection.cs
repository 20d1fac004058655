using MassFlux.Earth;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// Replaces an arc's samples by fewer combinations of them. A wave of n cycles per revolution is damped by exp(−n h/R) at the height h,
/// so a track holds little above some cut-off, and its projection on the slower waves keeps nearly all that it can tell. Data and
/// partials are projected alike, so this adds no error of the model. The same step eliminates the arc's own parameters.
/// </summary>
/// <param name="Detrend">Whether each arc has an unknown bias and drift (Ramillien et al. 2015, section 4.2).</param>
/// <param name="Compress">False keeps as many combinations as there are samples.</param>
internal sealed record ArcProjection(bool Detrend, bool Compress)
{
    /// <summary>Metres: twice what orbits from GPS are good to.</summary>
    public const double DefaultOrbitSigma = 0.05;

    /// <summary>Fewer range rates than these tell little but the orbits' own states.</summary>
    public const int ShortestDynamicArc = 16;

    /// <summary>In units of R/h. It comes to 120 cycles per revolution at 450 km.</summary>
    private const double CutOff = 8.5;

    /// <summary>Cosines are flat at the arc's ends, and these many powers of time make up for that.</summary>
    private const int Powers = 4;

    /// <summary>The combinations of the initial states that the range rates themselves determine far better than GPS does.</summary>
    private const int StrongStates = 3;

    /// <summary>
    /// Metres: how well the orbits are known. The weak combinations of their initial states count as noise of this size. Eliminating
    /// them outright would take the water's longest waves with them, and double the error of a global map.
    /// </summary>
    public double OrbitSigma { get; init; } = DefaultOrbitSigma;

    /// <param name="noise">The white noise, in units of the scales. The less of it, the more of the fast waves are worth keeping.</param>
    /// <returns>
    /// Orthonormal combinations of the samples over their scales, one to a column; and independent errors that the orbits leave in
    /// them, one to a row.
    /// </returns>
    public (Matrix Combinations, Matrix OrbitErrors) Reduce(MeasuredArc measured, double noise, TrackOperator partials)
    {
        var (arc, _, scales) = measured;
        if (partials.IsDynamic && arc.Count < ShortestDynamicArc)
        {
            return (new(arc.Count, 0), new(0, 0));
        }

        var states = partials.IsDynamic ? ArcParameters.InitialStates(arc) : new(arc.Count, 0);
        states.ScaleRows([.. scales.Select(scale => OrbitSigma / scale)]);
        var combinations = Combinations(
            measured, noise, partials.HighestCycles, states.ColumnRange(0, Math.Min(StrongStates, states.Columns)));
        return (combinations, states.Transposed * combinations);
    }

    private Matrix Combinations(MeasuredArc measured, double noise, double highestCycles, Matrix states)
    {
        var (arc, values, scales) = measured;
        double duration = arc.Seconds[^1] - arc.Seconds[0];
        double lowest = arc.A.Min(position => position.Length);
        double signal = Math.Sqrt(values.Zip(scales, (value, scale) => Math.Pow(value / scale, 2)).Average());
        double cycles = Planet.Radius / (lowest - Planet.Radius) * (CutOff + 1.5 * Math.Log(Math.Max(1, signal / (3 * noise))));
        double cosines = Math.Ceiling(
            Math.Min(cycles, highestCycles) * duration * Math.Sqrt(Planet.GM / Math.Pow(lowest, 3)) / Math.PI);

        double[] along = [.. arc.Seconds.Select(time => duration > 0 ? (time - arc.Seconds[0]) / duration : 0)];
        var own = Matrix.SideBySide([Matrix.Of(arc.Count, Detrend ? 2 : 0, (i, power) => Math.Pow(along[i], power) / scales[i]), states]);
        if (!Compress || cosines + Powers > 0.7 * arc.Count)
        {
            return own.Columns > 0 ? new ArcParameters(own).FreeCombinations(Matrix.Identity(arc.Count)) : Matrix.Identity(arc.Count);
        }

        return new ArcParameters(own).FreeCombinations(Matrix.Of(arc.Count, Powers + 1 + (int)cosines, (i, j) =>
            (j <= Powers ? Math.Pow(2 * along[i] - 1, j) : double.CosPi((j - Powers) * along[i])) / scales[i]));
    }
}
