using System.Diagnostics;

namespace MassFlux.Cli;

/// <summary>One line on a terminal with the stage, a bar and the time left. Its clock runs on while a step reports nothing.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 20;

    /// <summary>The share of the work from which its speed tells the time left.</summary>
    private const double Telling = 0.03;

    private readonly TextWriter writer;
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim ended = new();
    private readonly Lock gate = new();
    private string stage = "reading";
    private double share;
    private TimeSpan? expected;
    private int shown;

    public ProgressLine(TextWriter writer)
    {
        this.writer = writer;

        // A thread of its own, since the pool's are busy with the job.
        new Thread(() =>
        {
            while (!ended.Wait(TimeSpan.FromSeconds(1)))
            {
                Draw();
            }
        })
        { IsBackground = true }.Start();
    }

    /// <summary>Such as "solving the days [########            ] 40%  0:12, about 0:18 left".</summary>
    public static string Text(string stage, double share, TimeSpan elapsed, TimeSpan? expected)
    {
        static string Clock(TimeSpan time) => FormattableString.Invariant($"{(int)time.TotalMinutes}:{time.Seconds:00}");
        string left = expected > elapsed ? $", about {Clock(expected.Value - elapsed + TimeSpan.FromSeconds(1))} left" : "";
        return FormattableString.Invariant(
            $"{stage} [{new string('#', (int)(share * BarWidth)),-BarWidth}] {share:0%}  {Clock(elapsed)}{left}");
    }

    public void Report(double done, string? doing)
    {
        lock (gate)
        {
            share = Math.Clamp(done, 0, 1);
            stage = doing ?? stage;
            expected = share >= Telling ? Stopwatch.GetElapsedTime(start) / share : null;
        }
    }

    /// <summary>Writes a line of its own, which this one then follows.</summary>
    public void Interrupt(string text)
    {
        lock (gate)
        {
            Erase();
            writer.WriteLine(text);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            ended.Set();
            Erase();
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended.IsSet)
            {
                string text = Text(stage, share, Stopwatch.GetElapsedTime(start), expected).PadRight(shown);
                writer.Write($"\r{text}");
                shown = text.Length;
            }
        }
    }

    private void Erase()
    {
        writer.Write(shown > 0 ? $"\r{new string(' ', shown)}\r" : "");
        shown = 0;
    }
}
