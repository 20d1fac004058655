using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation.Processes;

/// <summary>An autoregressive prior on a basis.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="StepDays">Null where it is not stated, and the model is trusted to fit the run.</param>
/// <param name="LacksSeasons">Whether it describes only what is left after mean, trend and seasons.</param>
internal sealed record ProcessModel(string Source, Autoregression Process, Basis Basis, double? StepDays, bool LacksSeasons)
{
    /// <summary>Months differ in length by a tenth.</summary>
    private const double StepTolerance = 0.1;

    /// <summary>Numbers that differ between any two models.</summary>
    public double[] Identity =>
        [.. Vectors.Of(Process.Size, i => Process.Noise[i, i]), .. Vectors.Of(Process.Size, i =>
            Process.Transitions.Row(i).SumOfSquares())];

    public static BadInputException Unstable(string source) => new(
        source,
        "the model is unstable: its transition has an eigenvalue of size 1 or more, so its water would grow without bound",
        "Learn it again with more regularisation, as massflux process-model does");

    public void RequireBasis(Basis asked)
    {
        static string Name(Basis basis) =>
            basis is HarmonicBasis harmonic ? $"degree {harmonic.Harmonics.MaxDegree}" : $"{basis.Size} tiles";
        if (!asked.Identity.SequenceEqual(Basis.Identity))
        {
            throw new BadInputException(
                Source,
                $"the model is for {Name(Basis)}, and the flags ask for another basis, of {Name(asked)}",
                "Leave them out: the model sets the basis");
        }
    }

    /// <summary>Tiles for one region cannot show another. Harmonics can be had from the tracks over any.</summary>
    public void RequireRegion(Footprint? asked)
    {
        if (asked is not null && Basis is TileBasis && (Basis.Domain.Region ?? Footprint.Globe) is var own
            && asked.Intersect(own).Area < 0.99 * own.Area)
        {
            throw new BadInputException(
                Source, "the model's tiles cover another region than --region", "Leave it out: the model sets the region");
        }
    }

    public void RequireStep(double runDays, Provenance record)
    {
        if (StepDays is null && Math.Abs(runDays - 1) > StepTolerance)
        {
            record.Warn(
                FormattableString.Invariant($"{Source} does not state its time step, which is taken to be the run's {runDays:G3} days."));
        }

        if (StepDays is { } step && Math.Abs(runDays / step - 1) > StepTolerance)
        {
            throw new BadInputException(
                Source,
                FormattableString.Invariant($"the model has a time step of {step:G3} days, and the run one of {runDays:G3}"),
                FormattableString.Invariant(
                    $"Run with --interval {Math.Max(1, step):0}, or learn a model from a series with the run's step"));
        }
    }

    public MarkovProcess ToProcess()
    {
        try
        {
            return Process.ToProcess();
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(Source, "a covariance of the model is not positive definite", "Make the model again", error);
        }
    }

    public void Describe(Provenance record)
    {
        record.Set("process_model", Source);
        record.Set("process_order", Process.Order);
    }
}
