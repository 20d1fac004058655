using MassFlux.Earth;
using MassFlux.Estimation.Priors;

namespace MassFlux.Estimation.Completion;

/// <summary>
/// An error that lasts, as independent modes of time: a process with the correlation exp(−Δt/τ), which is held constant over a quarter
/// of a year, and an annual wave.
/// </summary>
internal sealed class LastingProcess
{
    private const double StepDays = Epoch.DaysPerYear / 4;

    private readonly Epoch span;
    private readonly Matrix factor;
    private readonly double annualSigma;

    /// <param name="sigma">That of the process.</param>
    /// <param name="annualSigma">That of the wave.</param>
    public LastingProcess(Epoch span, double tauDays, double sigma, double annualSigma)
    {
        this.span = span;
        this.annualSigma = annualSigma;
        Epoch Step(int i) => new(span.Start.AddDays(i * StepDays), span.Start.AddDays((i + 1) * StepDays));
        factor = TimeCovariance.Factor(
            TimeCovariance.Exponential([.. Enumerable.Range(0, (int)(span.Days / StepDays) + 1).Select(Step)], tauDays));
        factor.Scale(sigma);
    }

    public int Modes => factor.Columns + 2;

    /// <summary>Zero outside the span.</summary>
    public double At(Epoch epoch, int mode)
    {
        if (!span.Contains(epoch.Middle))
        {
            return 0;
        }

        double turns = 2 * Epoch.YearsSinceOrigin(epoch.Middle);
        return mode < factor.Columns
            ? factor[(int)((epoch.Middle - span.Start).TotalDays / StepDays), mode]
            : annualSigma * epoch.DampingOf(1) * (mode == factor.Columns ? double.CosPi(turns) : double.SinPi(turns));
    }
}
