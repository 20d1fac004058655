using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Observations;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>Makes observed storage fit for assimilation: its period, its errors, its GIA and its windows.</summary>
internal sealed record StoragePreparation
{
    /// <summary>Days: the month of Forman et al. (2012). The smoother takes the errors of its windows as independent.</summary>
    private const int DefaultWindow = 30;

    /// <summary>Metres: one error for each basin, in place of the storage's own covariance.</summary>
    public double? Sigma { get; init; }

    public double SigmaFactor { get; init; } = 1;

    /// <summary>The days in a window. By default each epoch is one, but a daily solution is averaged.</summary>
    public int? Interval { get; init; }

    /// <summary>To remove.</summary>
    public GiaRates? Gia { get; init; }

    /// <summary>To put back.</summary>
    public GiaRates? RestoredGia { get; init; }

    /// <summary>The anomalies in the period; at least two.</summary>
    public StorageSeries Prepare(StorageSeries storage, LandDomain domain, Epoch period)
    {
        var all = storage.Anomalies;
        storage = storage with { Anomalies = [.. all.Where(item => item.Days.Start >= period.Start && item.Days.End <= period.End)] };
        storage = WithGiaChanged(WithErrors(storage), domain);
        int? length = Interval ?? (storage.IsSmoothed ? Math.Clamp(storage.Anomalies.Count / 2, 1, DefaultWindow) : null);
        var windows = length is { } days ? [.. StorageAnomalies.Grouped(storage.Anomalies, period.Start, days)] : storage.Anomalies;
        var usable = EnsembleSmoother.Usable(windows, period);
        if (usable.Count < 2)
        {
            string span = all.Count > 0 ? $"; the storage spans {Epoch.Covering(all.Select(item => item.Epoch))}" : "";
            throw new BadInputException(
                storage.Source,
                $"the period {period} holds {usable.Count} whole epochs of the storage, and anomalies need two or more{span}",
                $"Change {Setting.Period}");
        }

        int hidden = windows.Count - usable.Count;
        var provenance = storage.Provenance
            .With("windows", usable.Count)
            .WithWarningIf(hidden > 0, $"{hidden} epochs lie wholly inside others, and are left out.");
        return storage with { Anomalies = usable, Provenance = provenance };
    }

    /// <param name="sign">One to add the GIA, and minus one to remove it.</param>
    private static StorageSeries PlusGia(StorageSeries storage, GiaRates? model, int sign, string entry, LandDomain domain)
    {
        if (model is null)
        {
            return storage;
        }

        double[] rates = GiaTrend.Over(domain, model, storage.Processing.MaxDegree ?? ObservationSeries.DefaultDegree);
        return storage with
        {
            Anomalies = [.. storage.Anomalies.Select(item => item.Plus(rates, sign * Epoch.YearsSinceOrigin(item.Epoch.Middle)))],
            Provenance = storage.Provenance.With(entry, model.Source),
        };
    }

    private StorageSeries WithErrors(StorageSeries storage)
    {
        int count = storage.Anomalies.Count;
        int lacking = storage.Anomalies.Count(item => !item.HasSigmas);
        double millimetres = Planet.WaterDensity * Sigma ?? StorageAnomalies.DefaultSigma;
        double[] ofCover = StorageAnomalies.SigmasOfLacking(storage.Anomalies, storage.Lacking);
        StorageObservation Stated(StorageObservation item) =>
            (Sigma is null && item.HasSigmas ? item : item.WithSigma(millimetres)).Widened(ofCover);
        var provenance = storage.Provenance
            .With("errors", Sigma is null && lacking < count ? "the storage's own" : $"{millimetres} mm")
            .With("sigma_scale", SigmaFactor)
            .WithWarningIf(
                Sigma is null && lacking > 0,
                $"The storage states no sigma for {lacking} of its {count} epochs, so those get {millimetres} mm as {Setting.NoiseSigma}.");
        return storage with
        {
            Anomalies = [.. storage.Anomalies.Select(item => Stated(item).WithSigmasTimes(SigmaFactor))],
            Provenance = provenance,
        };
    }

    private StorageSeries WithGiaChanged(StorageSeries storage, LandDomain domain)
    {
        if (Gia is not null && RestoredGia is null && storage.Processing.RemovedGia is { } earlier)
        {
            throw new BadInputException(
                Gia.Source,
                $"the storage has had GIA removed already, by {earlier}",
                $"Leave out {Setting.Gia}, or give the old one as {Setting.RestoredGia}");
        }

        if (RestoredGia is not null && storage.Processing.HasGia)
        {
            throw new BadInputException(
                RestoredGia.Source, "no GIA was removed from the storage, so none can be put back", $"Leave out {Setting.RestoredGia}");
        }

        storage = PlusGia(storage, RestoredGia, 1, "gia_restored", domain);
        return PlusGia(storage, Gia, -1, "gia_removed", domain);
    }
}
