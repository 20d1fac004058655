namespace MassFlux.Observations.Tracks;

/// <summary>
/// Partials are smooth along a track, so where it is oversampled they are worked out at some samples only and interpolated.
/// The interpolation is folded into the weights that they are about to be summed with, and so costs nothing.
/// </summary>
internal static class ArcThinning
{
    /// <summary>The nodes of each polynomial. With two nodes for each combination, the error is some millionths of the peak.</summary>
    private const int Stencil = 8;

    /// <param name="weights">A row for each combination of the samples, of which there is one for each half wave that matters.</param>
    /// <param name="widest">Seconds between the samples that are kept, at the most.</param>
    /// <returns>The samples that are kept, and the weights that give the same combinations from them.</returns>
    public static (Arc Nodes, Matrix Weights) Thin(Arc arc, Matrix weights, double widest)
    {
        double[] times = arc.Seconds;
        double spacing = Math.Min(widest, (times[^1] - times[0]) / (2 * weights.Rows));
        List<int> nodes = [0];
        for (int i = 1; i < times.Length; i++)
        {
            if (i == times.Length - 1 || times[i + 1] - times[nodes[^1]] > spacing)
            {
                nodes.Add(i);
            }
        }

        if (nodes.Count < Stencil || nodes.Count > 0.8 * times.Length)
        {
            return (arc, weights);
        }

        var interpolation = new Matrix(times.Length, nodes.Count);
        for (int i = 0; i < times.Length; i++)
        {
            int after = nodes.BinarySearch(i);
            int first = Math.Clamp((after < 0 ? ~after : after) - Stencil / 2, 0, nodes.Count - Stencil);
            for (int j = first; j < first + Stencil; j++)
            {
                interpolation[i, j] = 1;
                for (int k = first; k < first + Stencil; k++)
                {
                    interpolation[i, j] *= k == j ? 1 : (times[i] - times[nodes[k]]) / (times[nodes[j]] - times[nodes[k]]);
                }
            }
        }

        var thinned = new Arc([.. nodes.Select(i => times[i])], [.. nodes.Select(i => arc.A[i])], [.. nodes.Select(i => arc.B[i])]);
        return (thinned, weights * interpolation);
    }
}
