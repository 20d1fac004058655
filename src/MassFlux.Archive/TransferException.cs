using System.Net;

namespace MassFlux.Archive;

/// <summary>A request that failed. The message is a clause for the user.</summary>
internal sealed class TransferException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>Whether the same request may well succeed later.</summary>
    public bool IsPassing { get; init; }

    /// <summary>Null if the server did not answer.</summary>
    public HttpStatusCode? Status { get; init; }

    /// <summary>The wait that the server asks for.</summary>
    public TimeSpan? RetryAfter { get; init; }

    public static TransferException CutOff() => new("the transfer is cut off") { IsPassing = true };

    public static TransferException Of(HttpResponseMessage reply) => new($"the server answers {(int)reply.StatusCode} ({reply.StatusCode})")
    {
        Status = reply.StatusCode,
        IsPassing = (int)reply.StatusCode is 408 or 429 or 500 or 502 or 503 or 504,
        RetryAfter = reply.Headers.RetryAfter?.Delta ?? reply.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow,
    };
}
