using MassFlux.Analysis.Stores;
using MassFlux.Surface;
using static System.FormattableString;

namespace MassFlux.Reports.Pages;

/// <summary>A paragraph of methods for a paper, and its references, from how a series was made.</summary>
internal sealed class MethodsText
{
    private const string Sabaka = "Sabaka et al. (2010), J. Geophys. Res. 115, B11403.";

    private readonly List<string> sentences = [], references = [];
    private readonly Processing made;

    /// <param name="series">As it was solved.</param>
    /// <param name="shown">In the page's period, and less the other stores.</param>
    public MethodsText(MassSeries series, MassSeries shown, Remainder? remainder)
    {
        made = series.Processing;
        string verb = made.Estimator == EstimatorKind.Other ? "read" : "estimated";
        Say($"Anomalies of water mass in {series.Epochs.Count} epochs from {Periods.Text(series.Epochs)} were {verb} with "
            + $"{made.Program ?? "MassFlux"}.");
        if (made.MaxDegree is { } degree)
        {
            string data = made.Fields.Count > 0 ? $"The Level-2 fields of {InList(made.Fields)} were" : "Gravity was";
            Say(Invariant($"{data} used up to degree {degree}."));
        }

        AddEstimator(series);
        AddCorrections();
        if (made.HasOceanModel)
        {
            bool hasGaps = series.Provenance.Limitations.Any(limitation => limitation.Kind == LimitationKind.OceanModel);
            Say($"The ocean model GAD was put back at sea, less its mean over the ocean{(hasGaps ? ", in only some of the epochs" : "")}.");
        }

        if (made.IsSeaLevel)
        {
            Say("The maps show the sea level of the load on land, with self-attraction, loading and rotation (Farrell and Clark 1976).",
                "Farrell and Clark (1976), Geophys. J. R. Astron. Soc. 46, 647.");
        }

        Say(made.BaselinePeriod is { } period ? $"The baseline is the mean of {period}." : null);
        Say(made.BaselineField is { } field ? $"The baseline is {field}." : null);
        Say(!series.Errors.HaveBudget ? null
            : "Uncertainties are one sigma, and cover noise and leakage; those of trends also the scatter about the fit"
                + (series.Errors.GiaTrends is null ? "." : " and the error of glacial isostatic adjustment."));
        if (remainder is not null)
        {
            var kinds = remainder.Stores.GroupBy(store => store.Kind, InWords)
                .Select(rivals => rivals.Count() == 1 ? rivals.First() : $"the mean of {string.Join(" and ", rivals)}");
            Say($"Groundwater was taken as what remains after subtracting {string.Join(", and ", kinds)}, after Rodell et al. (2009). "
                + $"Its baseline is the mean of {shown.Processing.BaselinePeriod}, which the maps and the stores have in common.",
                "Rodell et al. (2009), Nature 460, 999.");
        }

        if (shown.Epochs.Count < series.Epochs.Count)
        {
            Say($"This page shows {shown.Epochs.Count} of the {series.Epochs.Count} epochs, from {Periods.Text(shown.Epochs)}, "
                + "and its trends are fitted to those.");
        }
    }

    /// <param name="reword">Takes out what the page must not tell.</param>
    public void AddTo(Page page, Func<string, string> reword)
    {
        page.Heading("Methods").Paragraph(reword(string.Join(' ', sentences)));
        references.ForEach(reference => page.Note(reference));
    }

    private static string InWords(Store store) =>
        $"{store.Contents ?? "the water of a model"} ({string.Join(", ", store.Variables)} in {store.Name})";

    private static string InList(IReadOnlyList<string> names) =>
        names.Count > 1 ? $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}" : names[0];

    private void Say(string? sentence, params string[] sources)
    {
        sentences.AddRange(sentence is null ? [] : [sentence]);
        references.AddRange(sources);
    }

    private void AddCorrections()
    {
        AddFile(made.Degree1Source, "Degree 1 is from", "TN-13", "Sun et al. (2016), J. Geophys. Res. Solid Earth 121, 8352.");
        AddFile(
            made.C20Source, "The low zonal coefficients are from", "TN-14", "Loomis et al. (2020), Geophys. Res. Lett. 47, e2019GL085488.");
        AddFile(
            made.RemovedGia,
            "Glacial isostatic adjustment was removed with",
            "ICE-6G_D",
            "Peltier et al. (2018), J. Geophys. Res. Solid Earth 123, 2019.");
        Say(made.InfersDegree1 ? "Degree 1 was inferred from the open ocean." : null);
        Say(made.RemovedEarthquakes > 0 ? $"{made.RemovedEarthquakes} great earthquakes were estimated and removed." : null);
    }

    /// <summary>A file that has its published name is cited, and any other is named.</summary>
    private void AddFile(string? file, string words, string known, string reference)
    {
        if (file is not null)
        {
            bool isKnown = file.Contains(known, StringComparison.OrdinalIgnoreCase);
            string author = reference[..reference.IndexOf(')')].Replace("(", "");
            Say(isKnown ? $"{words} {known} ({author})." : $"{words} {file}.", isKnown ? [reference] : []);
        }
    }

    private void AddEstimator(MassSeries series)
    {
        string basis = made.Tiles is { } tiles ? $"on {tiles.InWords}" : series.Harmonic is null ? "on tiles" : "in spherical harmonics";
        switch (made.Estimator)
        {
            case EstimatorKind.ClassicFilter:
                Say(Invariant($"The fields were smoothed with a Gaussian of {made.GaussianRadius / 1e3} km (Wahr et al. 1998)."),
                    "Wahr et al. (1998), J. Geophys. Res. 103, 30205.");
                if (made.IsDestriped)
                {
                    Say("Stripes were removed first (Swenson and Wahr 2006).", "Swenson and Wahr (2006), Geophys. Res. Lett. 33, L08402.");
                }

                break;
            case EstimatorKind.ConstrainedMascons:
                Say($"Mascons {basis} were solved for with the constraints in space and time of Sabaka et al. (2010).", Sabaka);
                break;
            case EstimatorKind.Mascons:
                Say($"Mascons {basis} were solved for in {made.SolvedEpochs} epochs at once, after Sabaka et al. (2010), with the "
                    + "covariances of the water and of the noise estimated from the data.", Sabaka);
                break;
            case EstimatorKind.KalmanSmoother or EstimatorKind.KalmanFilter:
                string kind = made.Estimator == EstimatorKind.KalmanFilter ? "filter" : "smoother";
                Say($"The maps are those of a Kalman {kind} {basis}, after Kurtenbach et al. (2012) and Ramillien et al. (2015).",
                    "Kurtenbach et al. (2012), J. Geodyn. 59-60, 39.", "Ramillien et al. (2015), J. Geod. 89, 259.");
                break;
        }
    }
}
