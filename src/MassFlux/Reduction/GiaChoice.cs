using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Surface;

namespace MassFlux.Reduction;

/// <summary>The GIA that is removed from some observations, which is never removed twice, and the error that this leaves.</summary>
/// <param name="Removed">Null for none.</param>
/// <param name="Error">Null if there is none to tell.</param>
internal sealed record GiaChoice(GiaRates? Removed, GiaError? Error, Provenance Provenance)
{
    /// <summary>The model that the observations had lost before they were read, if they say so.</summary>
    public string? RemovedEarlier { get; private init; }

    public Processing Processing =>
        new() { HasGia = Removed is null && RemovedEarlier is null, RemovedGia = Removed?.Source ?? RemovedEarlier };

    /// <param name="mayHoldGia">False for observations that are known to have none.</param>
    public static GiaChoice For(Corrections corrections, bool areWhole, int maxDegree, bool mayHoldGia = true)
    {
        var rates = corrections.Gia ?? (areWhole ? GiaRates.Ice6G : GiaRates.None);
        var provenance = Provenance.None.With("correction_gia", rates.Source);
        if (rates == GiaRates.None)
        {
            const string Statement = "No GIA was removed, so trends include any rebound of the solid Earth in the observations";
            return new(null, null, provenance.LimitedIf(mayHoldGia, LimitationKind.Gia, Statement));
        }

        var error = new GiaError([rates, .. corrections.OtherGia]);
        return new(rates, error, provenance.With(error.Describe()).LimitedIf(
            rates.PerYear.MaxDegree < maxDegree,
            LimitationKind.Gia,
            $"{rates.Source} ends at degree {rates.PerYear.MaxDegree}, so GIA is left in the degrees above"));
    }

    /// <summary>Fields may say that they have lost their GIA, and a long series shows whether it has.</summary>
    /// <exception cref="BadInputException">Whole fields lack the GIA that they would lose by default.</exception>
    public static GiaChoice For(Corrections corrections, IReadOnlyList<GravityModel> fields, int maxDegree)
    {
        if (fields.FirstOrDefault(field => field.RemovedGia is not null) is { RemovedGia: { } earlier } corrected)
        {
            if (fields.FirstOrDefault(field => field.RemovedGia is null) is { } other)
            {
                throw new BadInputException(
                    other.Source,
                    $"this field may still contain GIA, but it was removed from {corrected.Source}",
                    "Give fields of one kind");
            }

            var provenance = Provenance.None.With("correction_gia", earlier).WithWarningIf(
                corrections.Gia is not null && corrections.Gia != GiaRates.None,
                $"GIA was already removed from the fields by {earlier}, so {corrections.Gia?.Source} is not removed as well.");
            return new(null, new([GiaRates.Ice6G]), provenance) { RemovedEarlier = earlier };
        }

        // Fields that their user calls free of GIA are doubted only if they have GRACE's own poor C₂₀, as no simulated ones do.
        bool lackRebound = Rebound.IsAbsentFrom(fields);
        bool mayHoldGia = !lackRebound && (corrections.Gia is null || FieldChecks.HaveOwnC20(fields.Select(field => field.Coefficients)));
        var choice = For(corrections, fields[0].IsWhole, maxDegree, mayHoldGia);
        if (corrections.Gia is not null)
        {
            return choice;
        }

        if (choice.Removed is not null && lackRebound)
        {
            throw new BadInputException(
                fields[0].Source,
                "these fields show no rebound of Canada and Scandinavia, so they seem to be simulated or already corrected for GIA",
                $"Give none as {Setting.Gia}, or ICE-6G_D to remove it all the same");
        }

        // Anomalies that may still hold their GIA keep it, so all of it is an error.
        var whole = new GiaError([GiaRates.Ice6G]) { RelativeError = 1 };
        return choice.Removed is not null || lackRebound
            ? choice
            : choice with { Error = whole, Provenance = choice.Provenance.With(whole.Describe()) };
    }

    /// <summary>Tells from the trends of a series of fields whether it holds the rebound of the northern continents.</summary>
    private static class Rebound
    {
        /// <summary>Over fewer years, wet and dry spells can hide the rebound.</summary>
        private const double LeastYears = 5;

        /// <summary>Of what the model predicts. Real fields show about all of it.</summary>
        private const double LeastShare = 0.4;

        /// <summary>The weights fall to 1/e at half this degree, which keeps Greenland's losses away from Canada.</summary>
        private const int Degree = 30;

        /// <summary>Quebec, Keewatin and the Gulf of Bothnia.</summary>
        private static readonly Vector3D[] Domes = [Ellipsoid.Position(-74, 53), Ellipsoid.Position(-98, 61), Ellipsoid.Position(20, 64)];

        public static bool IsAbsentFrom(IReadOnlyList<GravityModel> fields)
        {
            List<Epoch> epochs = [.. fields.Select(field => field.Epoch!.Value)];
            if (Epoch.Covering(epochs).Days < LeastYears * Epoch.DaysPerYear
                || !SeasonalTerms.AreAllResolvedBy(epochs)
                || fields.Any(field => field.MaxDegree < Degree))
            {
                return false;
            }

            var harmonics = new Harmonics(Degree);
            var atDomes = new SolidHarmonics(harmonics).At(Domes);
            atDomes.ScaleRows(
                [.. harmonics.Terms.Select(
                    term => term.Degree < 3 ? 0 : term.Degree * Math.Exp(-Math.Pow(2.0 * term.Degree / Degree, 2)))]);
            var predicted = atDomes.Transposed * Matrix.Column(GiaRates.Ice6G.PerYear.ToDegree(Degree).Values);
            double[] weights = (atDomes * predicted).CopyColumn(0);
            double[] shares =
                [.. fields.Select(field => field.Coefficients.ToDegree(Degree).Values.Dot(weights) / predicted.Dot(predicted))];

            return SeasonalLeastSquares.AllOr(fewest: 0, epochs).Fit(Matrix.Column(shares))[SeasonalTerms.Trend, 0] < LeastShare;
        }
    }
}
