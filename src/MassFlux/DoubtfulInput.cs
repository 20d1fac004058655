namespace MassFlux;

/// <summary>A reason to expect wrong numbers. It stops a job, unless the user has chosen to accept doubtful inputs.</summary>
/// <param name="Cause">A sentence without its full stop.</param>
/// <param name="Remedy">The same, in the imperative.</param>
internal sealed record DoubtfulInput(string Cause, Message Remedy)
{
    /// <summary>What the result records of it.</summary>
    public Provenance Accepted => Provenance.Limited(new Limitation(LimitationKind.DoubtfulInput, Cause));

    /// <exception cref="BadInputException">It is not accepted.</exception>
    public Provenance Settle(bool isAccepted) => isAccepted
        ? Accepted.With("accepted_doubtful", "true")
        : throw new BadInputException(null, Cause, $"{Remedy}, or override this check by {Setting.AcceptDoubtful}");
}
