using MassFlux.Observations;

namespace MassFlux.Estimation.Daily;

/// <summary>What the smoother carries from the last epoch of a run back to the first.</summary>
internal interface ISmoothedWindow
{
    /// <summary>With <see cref="Errors"/>, all that a checkpoint has to keep.</summary>
    double[] Values { get; }

    SymmetricMatrix? Errors { get; }

    /// <summary>One of its epochs, the oldest first. It is valid until the next is asked for.</summary>
    StateEstimate this[int place] { get; }

    /// <summary>Starts with the front of a run's last epoch, and uses it up.</summary>
    void Begin(NormalEquations front);

    /// <summary>Takes in the epoch before the window, from the front whose oldest it is, and uses that up.</summary>
    StateEstimate StepBack(NormalEquations front, int epoch);
}
