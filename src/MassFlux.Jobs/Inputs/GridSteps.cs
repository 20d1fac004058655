using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Jobs;

/// <summary>The steps that a grid of output or of the land model may have.</summary>
public static class GridSteps
{
    /// <summary>Whether so many degrees divide 180, and are a multiple of 0.125.</summary>
    public static bool IsValid(double degrees) => Grid.IsValidStep(degrees);
}
