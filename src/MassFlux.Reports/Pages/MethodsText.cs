using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>A paragraph of methods for a paper, and its references, from a run's own record.</summary>
internal sealed class MethodsText
{
    private const string Sabaka = "Sabaka et al. (2010), J. Geophys. Res. 115, B11403.";

    private readonly List<string> sentences = [], references = [];
    private readonly Provenance record;

    public MethodsText(MassSeries series, Provenance record)
    {
        this.record = record;
        string program = Text("source") is { } source && source.StartsWith("MassFlux ", StringComparison.Ordinal) ? source : "MassFlux";
        string made = Text("history") is null ? "read" : "estimated";
        Say($"Anomalies of water mass in {series.Epochs.Count} epochs from {Periods.Text(series.Epochs)} were {made} with {program}.");
        if (record.Entries.GetValueOrDefault("max_degree") is double degree)
        {
            string data = Text("fields") is { } makers ? $"The Level-2 fields of {makers.Replace("\n", " and ")} were" : "Gravity was";
            Say(FormattableString.Invariant($"{data} used up to degree {degree}."));
        }

        AddEstimator(series);
        AddFile("correction_degree1", "Degree 1 is from", "TN-13", "Sun et al. (2016), J. Geophys. Res. Solid Earth 121, 8352.");
        AddFile(
            "correction_c20",
            "The low zonal coefficients are from",
            "TN-14",
            "Loomis et al. (2020), Geophys. Res. Lett. 47, e2019GL085488.");
        AddFile(
            "correction_gia",
            "Glacial isostatic adjustment was removed with",
            "ICE-6G_D",
            "Peltier et al. (2018), J. Geophys. Res. Solid Earth 123, 2019.");
        Say(Text("degree_1") is { } inferred ? $"Degree 1 was {inferred}." : null);
        Say(Text("earthquakes_removed") is { Length: > 0 } events and not "none"
            ? $"{events.Split('\n').Length} great earthquakes were estimated and removed."
            : null);
        Say(Text("ocean_model") is { } model ? $"The ocean model was put back at sea, less its mean over the ocean: {model}." : null);
        Say(Text("subtracted") is { } stores ? $"Other stores were subtracted: {stores.Replace("\n", ", and ")}." : null);
        if (Text("sea_level") is { } equation)
        {
            Say($"The maps show the sea level {equation} (Farrell and Clark 1976).",
                "Farrell and Clark (1976), Geophys. J. R. Astron. Soc. 46, 647.");
        }

        Say(Text("baseline") is { } baseline
            ? $"The baseline is {(baseline.StartsWith("mean", StringComparison.Ordinal) ? "the " : "")}{baseline}."
            : null);
        Say(!series.Errors.HaveBudget ? null
            : "Uncertainties are one sigma, and cover noise and leakage; those of trends also the scatter about the fit"
                + (series.Errors.GiaTrends is null ? "." : " and the error of glacial isostatic adjustment."));
    }

    public void AddTo(Page page)
    {
        page.Heading("Methods").Paragraph(string.Join(' ', sentences));
        references.ForEach(reference => page.Note(reference));
    }

    private string? Text(string name) => record.Entries.GetValueOrDefault(name) as string;

    private void Say(string? sentence, params string[] sources)
    {
        sentences.AddRange(sentence is null ? [] : [sentence]);
        references.AddRange(sources);
    }

    private void AddFile(string name, string words, string known, string reference)
    {
        if (Text(name) is { } file and not "none")
        {
            bool isKnown = file.Contains(known, StringComparison.OrdinalIgnoreCase);
            string author = reference[..reference.IndexOf(')')].Replace("(", "");
            Say(isKnown ? $"{words} {known} ({author})." : $"{words} {file.Replace("\n", ", ")}.", isKnown ? [reference] : []);
        }
    }

    private void AddEstimator(MassSeries series)
    {
        string basis = Text("tiles")?.Split(':') switch
        {
            ["equal-area", var degrees] => $"on equal-area tiles of {degrees}°",
            ["latlon", var degrees] => $"on tiles of {degrees}° by {degrees}°",
            ["icosahedron", var level] => $"on icosahedral triangles of level {level}",
            _ => series.Harmonic is null ? "on tiles" : "in spherical harmonics",
        };
        if (record.Entries.GetValueOrDefault("gaussian_radius_km") is double radius)
        {
            Say(FormattableString.Invariant($"The fields were smoothed with a Gaussian of {radius} km (Wahr et al. 1998)."),
                "Wahr et al. (1998), J. Geophys. Res. 103, 30205.");
            if (Text("estimator")?.Contains("destriping", StringComparison.Ordinal) == true)
            {
                Say("Stripes were removed first (Swenson and Wahr 2006).", "Swenson and Wahr (2006), Geophys. Res. Lett. 33, L08402.");
            }
        }
        else if (Text("constraints") is not null)
        {
            Say($"Mascons {basis} were solved for with the constraints in space and time of Sabaka et al. (2010).", Sabaka);
        }
        else if (Text("prior_regions") is not null)
        {
            Say($"Mascons {basis} were solved for in all epochs at once, after Sabaka et al. (2010), with the covariances of the water "
                + "and of the noise estimated from the data.", Sabaka);
        }
        else if (Text("estimator") is "smoother" or "filter")
        {
            Say($"The maps are those of a Kalman {Text("estimator")} {basis}, after Kurtenbach et al. (2012) and Ramillien et al. (2015).",
                "Kurtenbach et al. (2012), J. Geodyn. 59-60, 39.", "Ramillien et al. (2015), J. Geod. 89, 259.");
        }
    }
}
