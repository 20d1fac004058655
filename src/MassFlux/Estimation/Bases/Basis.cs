using MassFlux.Earth;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Bases;

/// <summary>
/// The unknowns of an epoch, and all that depends on their kind. Priors are stated on tiles, where land can be told from ocean,
/// so a basis of any kind has a <see cref="Domain"/> of them.
/// </summary>
internal abstract class Basis(LoveNumbers love) : IBasis
{
    public LoveNumbers Love => love;

    public abstract int Size { get; }

    /// <summary>How many of the unknowns, from the first, a result shows.</summary>
    public virtual int Shown => Size;

    public abstract Domain Domain { get; }

    public Tiling Tiling => Domain.All;

    /// <summary>Numbers that differ between any two bases.</summary>
    public abstract double[] Identity { get; }

    public abstract TrackOperator Operator(SelectedTracks tracks);

    /// <summary>The observations together with what is known of every epoch beforehand.</summary>
    public virtual EpochObservations Constrained(EpochObservations observations) => observations;

    public abstract Func<Matrix, Matrix> FromHeights(Tiling tiling);

    /// <summary>The variances of water that is alike everywhere, and as large on the whole as given ones.</summary>
    public abstract double[] Isotropic(double[] variances);

    /// <summary>Partials by the unknowns, a row for each observation, as partials by the domain's tiles.</summary>
    public abstract Matrix ByTiles(Matrix partials);

    /// <summary>The covariance between the unknowns at two times, from that of the domain's tiles.</summary>
    public abstract Matrix CovarianceFromTiles(Matrix covariance);

    /// <param name="states">A row for each epoch, with the unknowns that are shown.</param>
    public abstract MassSeries Series(IReadOnlyList<Epoch> epochs, IRows states, ErrorSamples errors, Provenance provenance);

    /// <summary>What a message calls one of the unknowns.</summary>
    public abstract string NameOf(int unknown);
}
