using MassFlux.Earth;

namespace MassFlux.Estimation.Filtering;

/// <summary>A linear filter that acts on the coefficients of each order by themselves.</summary>
internal interface IFieldFilter
{
    /// <summary>The matrix that filters the cosines or the sines of one order.</summary>
    Matrix For(OrderBlock block);
}
