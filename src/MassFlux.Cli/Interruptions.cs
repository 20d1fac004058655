using System.Runtime.InteropServices;
using MassFlux.Jobs;

namespace MassFlux.Cli;

/// <summary>
/// While this lives, Ctrl-C or a scheduler's signal first removes the drafts, and then ends the process as it would have.
/// </summary>
internal sealed class Interruptions : IDisposable
{
    /// <summary>SIGXFSZ. Left alone it kills the process; cancelled, it makes the write fail as on a full disk.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>What a shell reports of a command that Ctrl-C ended.</summary>
    private const int Interrupted = 130;

    private readonly PosixSignalRegistration[] registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, End),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, End),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, End),
        .. OperatingSystem.IsWindows() ? [] : new[] { PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true) },
    ];

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private static void End(PosixSignalContext context)
    {
        JobContext.AbandonAll();

        // The first process of a container is not ended by a signal that it does not handle.
        if (Environment.ProcessId == 1)
        {
            Environment.Exit(Interrupted);
        }
    }
}
