using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>Fits a day's arcs together, since they share the accelerometers' biases and scales, and leaves out what does not fit.</summary>
internal sealed class OrbitFit
{
    /// <summary>No observation is trusted more than this, in metres and m/s; otherwise its sigma is the usual misfit.</summary>
    private const double BestPosition = 0.02, BestRangeRate = 0.2e-6;

    /// <summary>An arc is spoilt if it misses by this many times the usual misfit, and by as many times these in metres and m/s.</summary>
    private const double SpoiltFactor = 5, FairOrbit = 0.1, FairRangeRate = 1e-6;

    /// <summary>Metres: beyond this distance from the orbit that gravity was taken along, it is taken again.</summary>
    private const double LinearReach = 0.02;

    private const int MostPasses = 3, MostSteps = 6;

    private bool withLate;

    private OrbitFit(IEnumerable<FittedArc> arcs) => Arcs = [.. arcs];

    /// <summary>Those that fit; never none.</summary>
    public List<FittedArc> Arcs { get; }

    public List<FittedArc> Spoilt { get; } = [];

    public double OrbitRms =>
        Math.Sqrt(Arcs.Sum(arc => Math.Pow(arc.OrbitRms, 2) * arc.Moments.Length) / Arcs.Sum(arc => arc.Moments.Length));

    public static OrbitFit Of(IEnumerable<FittedArc> arcs, IForce gravity)
    {
        var fit = new OrbitFit(arcs);
        fit.ForSatellites(satellite => satellite.Integrate(gravity));

        // The orbits alone come first, so that no gross error of the ranging can bend them before it is found.
        fit.Step(BestPosition, double.PositiveInfinity);
        fit.ConvergeOnSoundArcs();
        fit.withLate = true;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            // The orbit moves by centimetres in the first pass, and usually no further.
            var unsettled = fit.Arcs.SelectMany(arc => arc.Satellites).Where(satellite => !IsSettled(satellite)).ToList();
            if (pass > 0 && unsettled.Count == 0)
            {
                break;
            }

            Workers.For(unsettled.Count, i => unsettled[i].Integrate(gravity));
            fit.ConvergeOnSoundArcs();
        }

        return fit;
    }

    private static bool IsSettled(SatelliteArc satellite) =>
        satellite.States.Zip(satellite.Reference).All(pair => (pair.First.Position - pair.Second).Length <= LinearReach);

    private void ForSatellites(Action<SatelliteArc> action) => Workers.For(Arcs.Count, i => Array.ForEach(Arcs[i].Satellites, action));

    private (double Orbit, double RangeRate)[] Misfits() => Workers.Map(Arcs.Count, i => (Arcs[i].OrbitRms, Arcs[i].RangeRateRms));

    private void ConvergeOnSoundArcs()
    {
        do
        {
            Converge();
        }
        while (DropSpoiltArcs());
    }

    /// <summary>Steps until the outliers and the weights stand still.</summary>
    private void Converge()
    {
        double lastSigma = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            bool changed = Workers.Map(Arcs.Count, i => Arcs[i].Screen()).Contains(true);
            var misfits = Misfits();
            double sigma = Math.Max(BestRangeRate, misfits.Select(misfit => misfit.RangeRate).Median());
            if (!changed && sigma > 0.8 * lastSigma)
            {
                return;
            }

            double positionSigma = Math.Max(BestPosition, misfits.Select(misfit => misfit.Orbit).Median());
            Step(positionSigma, sigma);
            lastSigma = sigma;
        }
    }

    private void Step(double positionSigma, double rangeRateSigma)
    {
        var parts = Workers.Map(Arcs.Count, i => Arcs[i].Normals(positionSigma, rangeRateSigma));
        Adjustment.Step([.. parts.SelectMany(ofArc => ofArc)], withLate);
        ForSatellites(satellite => satellite.Update());
    }

    /// <summary>Only the worst go at a time, since they also spoil their neighbours through the shared biases.</summary>
    private bool DropSpoiltArcs()
    {
        var misfits = Misfits();
        double orbit = Math.Max(FairOrbit, misfits.Select(misfit => misfit.Orbit).Median());
        double rangeRate = Math.Max(FairRangeRate, misfits.Select(misfit => misfit.RangeRate).Median());
        double[] badness = Array.ConvertAll(misfits, misfit => Math.Max(misfit.Orbit / orbit, misfit.RangeRate / rangeRate));
        double limit = Math.Max(SpoiltFactor, 0.7 * badness.Max());
        Spoilt.AddRange(Arcs.Where((_, i) => badness[i] > limit));
        return Arcs.RemoveAll(Spoilt.Contains) > 0;
    }
}
