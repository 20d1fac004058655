using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>The steps that a grid of output or of the land model may have.</summary>
public static class GridSteps
{
    /// <summary>Whether so many degrees divide 180, and are a multiple of 0.125.</summary>
    public static bool IsValid(double degrees) => Grid.IsValidStep(degrees);
}
