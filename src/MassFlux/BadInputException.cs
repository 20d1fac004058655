namespace MassFlux;

/// <summary>The input cannot be used. The message names where, the cause and the remedy, and is fit to show as it is.</summary>
public sealed class BadInputException : Exception
{
    /// <param name="place">The file, with its line where one is at fault; null where no single file is.</param>
    internal BadInputException(string? place, string cause, string remedy, Exception? inner = null)
        : base(place is null ? $"{cause}. {remedy}." : $"{place}: {cause}. {remedy}.", inner)
    {
        Cause = cause;
    }

    /// <summary>The message without its place and its remedy.</summary>
    internal string Cause { get; }
}
