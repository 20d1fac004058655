using Spectre.Console;

namespace MassFlux.Cli;

/// <summary>
/// The stage, a bar and the time left, drawn on a terminal by Spectre.Console. It appears only after a second, so a quick command never
/// loads that library.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1), Redrawing = TimeSpan.FromSeconds(0.5);

    private readonly TextWriter writer;
    private readonly ManualResetEventSlim hidden = new();
    private readonly Lock gate = new();
    private Thread? drawing;
    private volatile Step step = new(0, "reading");

    public ProgressLine(TextWriter writer)
    {
        this.writer = writer;
        Show();
    }

    public void Report(double done, string? doing) => step = new(Math.Clamp(done, 0, 1), doing ?? step.Stage);

    /// <summary>Writes a line of its own, which the bar then follows. Through Spectre.Console it would be wrapped, paths and all.</summary>
    public void Interrupt(string text)
    {
        lock (gate)
        {
            bool wasShown = Hide();
            writer.WriteLine(text);
            if (wasShown)
            {
                Show();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            Hide();
        }
    }

    /// <summary>On a thread of its own, since the pool's are busy with the job.</summary>
    private void Show()
    {
        hidden.Reset();
        drawing = new(() =>
        {
            if (!hidden.Wait(Delay))
            {
                Draw();
            }
        })
        { IsBackground = true };
        drawing.Start();
    }

    private bool Hide()
    {
        var thread = drawing;
        drawing = null;
        hidden.Set();
        thread?.Join();
        return thread is not null;
    }

    private void Draw()
    {
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(writer),
            Interactive = InteractionSupport.Yes,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        ProgressColumn[] columns =
        [
            new SpinnerColumn(), new TaskDescriptionColumn(), new ProgressBarColumn { Width = 20 }, new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        console.Progress().AutoClear(true).AutoRefresh(false).Columns(columns).Start(context =>
        {
            // Ctrl-C ends the process at once, and must not leave the terminal without its cursor.
            console.Cursor.Show();
            var task = context.AddTask(Markup.Escape(step.Stage), maxValue: 1);
            do
            {
                var (share, stage) = step;
                task.Description(Markup.Escape(stage)).Value(share);
                context.Refresh();
            }
            while (!hidden.Wait(Redrawing));
        });
    }

    private sealed record Step(double Share, string Stage);
}
