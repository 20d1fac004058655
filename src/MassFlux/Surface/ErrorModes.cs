using MassFlux.Numerics;

namespace MassFlux.Surface;

/// <summary>
/// How a solution's errors go with time. They are a sum of independent modes, each a map like the draws of one group of the
/// <see cref="ErrorSamples"/> times a function of time.
/// </summary>
/// <param name="InTime">A row for each epoch and a column for each mode.</param>
/// <param name="Groups">That of each mode, in rising order.</param>
internal sealed record ErrorModes(Matrix InTime, int[] Groups)
{
    public ErrorModes Only(int[] epochs) => new(Matrix.Of(epochs.Length, Groups.Length, (k, mode) => InTime[epochs[k], mode]), Groups);

    /// <summary>With other modes, whose groups come after these.</summary>
    public ErrorModes Followed(ErrorModes others) =>
        new(Matrix.SideBySide([InTime, others.InTime]), [.. Groups, .. others.Groups.Select(group => Groups[^1] + 1 + group)]);

    /// <summary>What each group's draws count for in a weighted sum of the epochs.</summary>
    public double[] GroupWeights(double[] epochWeights)
    {
        var inModes = Matrix.Column(epochWeights).Transposed * InTime;
        var squares = new double[Groups[^1] + 1];
        foreach (var (mode, group) in Groups.Index())
        {
            squares[group] += inModes[0, mode] * inModes[0, mode];
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }
}
