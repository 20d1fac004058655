using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;

namespace MassFlux.Simulation;

/// <summary>The RMS error of predicting each later epoch of a series from those before it, as a share of that of predicting zero.</summary>
/// <param name="Persistence">Of expecting no change.</param>
internal sealed record PredictionExperiment(double Model, double Persistence)
{
    /// <summary>Trend and seasons are fitted to the epochs that the model has learned from. Errors count as heights of water.</summary>
    public static PredictionExperiment Run(ProcessModel model, ModelSource source, int learned)
    {
        var basis = model.Basis;
        var process = model.Process;
        int count = source.Epochs.Count;
        var states = basis.FromHeights(source.Tiling!)(Matrix.Over(
            [.. Enumerable.Range(0, count).SelectMany(source.Values)], count, source.Tiling!.Count));
        var seasons = SeasonalLeastSquares.ToRemove(source.Epochs, k => k < learned);
        var curve = seasons.Curve(seasons.Fit(states));
        for (int k = 0; k < count; k++)
        {
            states.Row(k).AddScaled(curve(source.Epochs[k]), -1);
        }

        double[] toWater = basis is HarmonicBasis harmonic
            ? [.. harmonic.Harmonics.Terms.Select(term => 1 / basis.Love.StokesPerMetre(term.Degree))]
            : [.. basis.Domain.All.Tiles.Select(tile => Math.Sqrt(tile.Area))];
        double Error(Matrix predicted)
        {
            predicted.Add(states.RowRange(learned, count - learned), -1);
            predicted.ScaleColumns(toWater);
            return Math.Sqrt(predicted.Dot(predicted));
        }

        double zero = Error(new(count - learned, basis.Size));
        var before = Matrix.SideBySide(
            [.. Enumerable.Range(learned - process.Order, process.Order).Select(first => states.RowRange(first, count - learned))]);
        return new(
            Error(before * process.Transitions.Transposed) / zero, Error(states.RowRange(learned - 1, count - learned).Copy()) / zero);
    }
}
