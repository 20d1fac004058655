namespace MassFlux.Validation;

/// <summary>A program that an experiment started ended with an error. That fails the experiment, and the others go on.</summary>
internal sealed class CommandFailedException(string message) : Exception(message);
