using System.Numerics;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Priors;

/// <summary>A correlation R between tiles, as an operator on matrices that have a row for each tile.</summary>
internal interface ITileCorrelation
{
    /// <summary>Replaces X by R X.</summary>
    void MultiplyInPlace<T>(Matrix<T> columns)
        where T : unmanaged, IFloatingPointIeee754<T>;

    /// <summary>Turns white noise into fields with this correlation.</summary>
    void ColourInPlace<T>(Matrix<T> columns)
        where T : unmanaged, IFloatingPointIeee754<T>;
}
