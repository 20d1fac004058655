using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Surface.Geometry;
using static System.FormattableString;

namespace MassFlux.Estimation.Processes;

/// <summary>An autoregressive prior on a basis.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="StepDays">Null where it is not stated, and the model is trusted to fit the run.</param>
/// <param name="LacksSeasons">Whether it describes only what is left after mean, trend and seasons.</param>
internal sealed record ProcessModel(string Source, Autoregression Process, Basis Basis, double? StepDays, bool LacksSeasons)
    : KalmanPrior
{
    /// <summary>Months differ in length by a tenth.</summary>
    private const double StepTolerance = 0.1;

    /// <summary>What its reader has to say of it.</summary>
    public Provenance Provenance { get; init; } = Provenance.None;

    /// <summary>Whether it is used just as it is, however well it predicts the run.</summary>
    public bool IsPlain { get; init; }

    internal override bool IsOfAnomalies => LacksSeasons;

    internal override bool TrustsWeights => !LacksSeasons;

    internal override Basis OwnBasis => Basis;

    internal override double[] Identity =>
    [
        .. Vectors.Of(Process.Size, i => Process.Noise[i, i]),
        .. Vectors.Of(Process.Size, i => Process.Transitions.Row(i).SumOfSquares()),
    ];

    public static BadInputException Unstable(string source) => new(
        source,
        "the model is unstable: its transition has an eigenvalue of size 1 or more, so its water would grow without bound",
        "Learn it again with more regularisation, as MassFlux does");

    internal override bool Adapts(bool removesSeasons) => removesSeasons && !IsPlain && !Process.IsRandomWalk;

    internal override double Matrices(double ofSolver, bool onHarmonics, bool isAdaptive) =>
        5 * Process.Order * (Process.Order + 1) + 3 + (isAdaptive ? 20 : 0);

    internal override (KalmanPrior Prior, double Share) MixedWith(Autoregression walk, Func<Autoregression, double> bestShare)
    {
        double share = bestShare(Process);
        return (this with { Process = Process.Mixed(share, walk) }, share);
    }

    /// <exception cref="BadInputException">Something else is asked for, or the observations are of another degree.</exception>
    internal override Parameterisation Unknowns(Parameterisation asked, ObservationSeries observations)
    {
        if (asked.Harmonics is not null || asked.Tiles is not null || asked.CoastMargin is not null)
        {
            RequireBasis(asked.ToBasis());
        }

        if (Basis is HarmonicBasis { Harmonics.MaxDegree: var degree })
        {
            // Only a learned model, and only where its degree is named, may cut published equations.
            RequireDegree(observations, degree, mayCut: asked.Harmonics is not null && LacksSeasons);
            return asked with { Harmonics = degree };
        }

        RequireRegion(asked.Region?.Footprint);
        return asked with { Region = asked.Region ?? (Basis.Domain.Region is { } own ? new("the model's region", own) : null) };
    }

    /// <exception cref="BadInputException">The run has another time step.</exception>
    internal override Provenance DescribeFor(double runDays)
    {
        if (StepDays is { } step && Math.Abs(runDays / step - 1) > StepTolerance)
        {
            throw new BadInputException(
                Source,
                Invariant($"the model has a time step of {step:G3} days, and the run one of {runDays:G3}"),
                $"Set {Setting.Interval} to {Math.Max(1, step):0}, or learn a model from a series with the run's step");
        }

        return Provenance.None
            .With("process_model", Source)
            .With("process_order", Process.Order)
            .WithWarningIf(
                StepDays is null && Math.Abs(runDays - 1) > StepTolerance,
                Invariant($"{Source} does not state its time step, which is taken to be the run's {runDays:G3} days."))
            .With(Provenance);
    }

    internal override MarkovProcess ToProcess(Basis basis, Func<MarkovProcess> tuned)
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

    private void RequireBasis(Basis asked)
    {
        static string Name(Basis basis) =>
            basis is HarmonicBasis harmonic ? $"degree {harmonic.Harmonics.MaxDegree}" : $"{basis.Size} tiles";
        if (!asked.Identity.SequenceEqual(Basis.Identity))
        {
            throw new BadInputException(
                Source,
                $"the model is for {Name(Basis)}, and another basis is asked for, of {Name(asked)}",
                "Leave the basis out, because the model sets it");
        }
    }

    /// <summary>Tiles for one region cannot show another. Harmonics can be had from the tracks over any.</summary>
    private void RequireRegion(Footprint? asked)
    {
        var own = Basis.Domain.Region ?? Footprint.Globe;
        if (asked?.Intersect(own).Area < 0.99 * own.Area)
        {
            throw new BadInputException(Source, "the model's tiles cover another region", $"Leave out {Setting.Region}: the model sets it");
        }
    }

    private void RequireDegree(ObservationSeries observations, int degree, bool mayCut)
    {
        var sets = (observations as NormalSeries)?.Sets ?? [];
        if (sets.FirstOrDefault(set => set.MaxDegree < degree || (set.MaxDegree > degree && !mayCut)) is { } other)
        {
            throw new BadInputException(
                other.Name,
                $"the normal equations have {other.Parameters.Length} parameters to degree {other.MaxDegree}, "
                    + $"and the model {Basis.Size} to degree {degree}",
                "Give a model of the same degree");
        }
    }
}
