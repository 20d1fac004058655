namespace MassFlux;

/// <summary>What is at fault when a job is refused.</summary>
public enum BadInputKind
{
    /// <summary>What an input holds, or a setting.</summary>
    Content,

    /// <summary>A file cannot be unpacked or decoded.</summary>
    Damage,

    /// <summary>A file cannot be opened or written, or the disk is full.</summary>
    FileSystem,

    /// <summary>The job does not fit the memory.</summary>
    Memory,
}

/// <summary>The input cannot be used. The message names where, the cause and the remedy, and is fit to show as it is.</summary>
public sealed class BadInputException : Exception
{
    /// <param name="place">The file, with its line where one is at fault; null where no single file is.</param>
    /// <param name="inner">What a library or the system reported, which tells the kind.</param>
    internal BadInputException(string? place, Message cause, Message remedy, Exception? inner = null)
        : base(null, inner)
    {
        Place = place;
        Cause = cause;
        Remedy = remedy;
        Kind = inner switch
        {
            OutOfMemoryException => BadInputKind.Memory,
            IOException or UnauthorizedAccessException => BadInputKind.FileSystem,
            InvalidDataException => BadInputKind.Damage,
            _ => BadInputKind.Content,
        };
    }

    /// <summary>What is at fault.</summary>
    public BadInputKind Kind { get; }

    /// <summary>The file, with its line where one is at fault; null where no single file is.</summary>
    public string? Place { get; }

    /// <summary>What is wrong, without a full stop.</summary>
    public Message Cause { get; }

    /// <summary>The way on, without a full stop. Its settings are those to change.</summary>
    public Message Remedy { get; }

    /// <summary>The place, the cause and the remedy together.</summary>
    public Message Text => $"{Place}{(Place is null ? "" : ": ")}{Cause}. {Remedy}.";

    /// <inheritdoc/>
    public override string Message => Text.ToString();
}
