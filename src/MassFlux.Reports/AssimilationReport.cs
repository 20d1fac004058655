using System.Globalization;
using MassFlux.Analysis;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Pages;

namespace MassFlux.Reports;

/// <summary>The page of a land model's run or of an assimilation, after figures 4, 5, 7, 9 and 10 of Forman et al. (2012).</summary>
internal sealed class AssimilationReport(string title, IReadOnlyList<BasinRuns> basins)
{
    /// <summary>More make a figure taller than any page, so the rest go into further figures.</summary>
    private const int MostPanels = 6;

    public string? Introduction { get; init; }

    public SnowSurveys? Surveys { get; init; }

    /// <summary>Storage in both runs, with the observations.</summary>
    public Figure StorageFigure => new LineFigure([.. basins.Take(MostPanels).Select(Storage)]);

    public Page ToPage()
    {
        var page = new Page(title);
        if (Introduction is not null)
        {
            page.Paragraph(Introduction);
        }

        void Section(string heading, string caption, IEnumerable<Panel> panels)
        {
            page.Heading(heading).Note(caption);
            foreach (var some in panels.Chunk(MostPanels))
            {
                page.Figure(new LineFigure(some));
            }
        }

        const string Bands = "Lines are the members' means, and bands one standard deviation among them.";
        var observed = basins.Where(basin => basin.Windows is not null).ToList();
        if (observed.Count > 0)
        {
            page.Table(
                ["basin", "windows", "storage RMSD, open loop (mm)", "assimilated (mm)", "mean of the innovations", "their sigma"],
                observed.Select(basin => Scores(basin.Name, basin.Windows!)));
        }

        Section("Storage", Bands, basins.Select(Storage));
        Section("Snow", Bands, basins.Select(basin => Runs(basin, "Snow water equivalent (mm)", run => run.Snow)));
        if (Surveys is var (measured, runs, _))
        {
            var dots = runs.Select(run => new Line(run.Name, measured, run.Values) { Style = LineStyle.Markers });
            Line equal = new("equal", [0, measured.Max()], [0, measured.Max()]);
            Section(
                "Snow surveys",
                "Each survey against the cell that it lies in, on its day.",
                [new("", new("Measured (mm)"), new("Model (mm)"), [.. dots, equal])]);
            page.Table(["run", "surveys", "mean difference (mm)", "RMSD (mm)", "correlation"], runs.Select(run => (IEnumerable<string>)
            [
                run.Name, Text(measured.Length, "0"), Text(Skill.MeanDifference(run.Values, measured), "0.0"),
                Text(Skill.Rmsd(run.Values, measured), "0.0"), Text(Skill.Correlation(run.Values, measured) ?? double.NaN, "0.00"),
            ]));
        }

        Section("Discharge", Bands, basins.Select(basin => Runs(basin, "Discharge (m³/s)", run => run.Discharge)));
        if (observed.Count > 0)
        {
            const string Ideal = "If all errors are as stated, the normalised innovations have mean 0 and standard deviation 1.";
            Section("Innovations", Ideal, [InnovationMoments(observed)]);
            Section("Innovations over time", "Observation less forecast, over the sigma of that difference.", observed.Select(Innovations));
            Section("Increments", "The water that each window added to each store.", observed.Select(Increments));
        }

        return page;
    }

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private static (double Mean, double Sigma) Moments(IReadOnlyList<double> values) => (values.Average(), Skill.Deviation([.. values]));

    private static IEnumerable<string> Scores(string basin, BasinWindows windows)
    {
        var (mean, sigma) = Moments(windows.Innovations);
        double Rmsd(IReadOnlyList<double> run) => Skill.Rmsd([.. run], [.. windows.Observed.Values]);
        return
        [
            basin, Text(windows.Spans.Count, "0"), Text(Rmsd(windows.OpenLoop), "0.0"), Text(Rmsd(windows.Assimilated), "0.0"),
            Text(mean, "0.00"), Text(sigma, "0.00"),
        ];
    }

    private static Panel Runs(BasinRuns basin, string label, Func<RunSeries, Uncertain> quantity) => new(
        basin.Name,
        Axis.Time,
        new(label),
        [.. basin.Runs.Select(run => Line.OverTime(run.Name, run.Days, quantity(run).Values, quantity(run).Sigmas))]);

    /// <summary>About the first run's mean, since the size of the whole store means nothing.</summary>
    private static Panel Storage(BasinRuns basin)
    {
        double mean = basin.Runs[0].Storage.Values.Average();
        Uncertain Anomaly(Uncertain storage) => storage with { Values = [.. storage.Values.Select(value => value - mean)] };
        var panel = Runs(basin, "Storage anomaly (mm)", run => Anomaly(run.Storage));
        if (basin.Windows is not { } windows)
        {
            return panel;
        }

        var dots = Line.OverTime("observed", windows.Spans, Anomaly(windows.Observed).Values, windows.Observed.Sigmas);
        return panel with { Lines = [.. panel.Lines, dots with { Style = LineStyle.Markers }] };
    }

    private static Panel InnovationMoments(List<BasinRuns> basins)
    {
        static Line Dot(string name, (double Mean, double Sigma) at) => new(name, [at.Mean], [at.Sigma]) { Style = LineStyle.Markers };
        var dots = basins.Select(basin => Dot(basin.Name, Moments(basin.Windows!.Innovations)));
        return new("", new("Mean"), new("Standard deviation"), [.. dots, Dot("ideal", (0, 1))]);
    }

    private static Panel Innovations(BasinRuns basin) => new(
        basin.Name,
        Axis.Time,
        new("Normalised innovation"),
        [Line.OverTime("", basin.Windows!.Spans, basin.Windows.Innovations) with { Style = LineStyle.Markers }]);

    private static Panel Increments(BasinRuns basin) => new(
        basin.Name,
        Axis.Time,
        new("Increment (mm)"),
        [.. basin.Windows!.Increments.Select(store => Line.OverTime(store.Name, basin.Windows.Spans, store.Values))]);
}
