using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>The covariance C of the errors of a field's coefficients. Degrees 0 and 1 have their places, but no noise here.</summary>
internal interface INoiseCovariance
{
    /// <summary>From degree 0.</summary>
    Harmonics Harmonics { get; }

    /// <summary>
    /// The blocks on the diagonal, outside which C is zero, each with the place of its first row. They must not be changed.
    /// </summary>
    IEnumerable<(int Start, Matrix Covariance)> Blocks();

    /// <summary>The root mean square of each degree's sigmas.</summary>
    double[] SigmaByDegree();

    INoiseCovariance ToDegree(int maxDegree);

    /// <summary>C X.</summary>
    Matrix Multiply(Matrix columns);

    /// <summary>Random errors, one field to a column.</summary>
    Matrix Draw(RandomStream random, int count);
}
