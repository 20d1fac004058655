using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Formats.Level1B;

/// <summary>
/// Chooses the files of one day. For each instrument these are the most preferred product in its latest version; if several files are
/// that, such as binary and text twins, their records are joined.
/// </summary>
internal sealed class DayFiles
{
    /// <summary>What can give a satellite's orbit, the most preferred first.</summary>
    public static readonly string[] OrbitProducts = [.. Level1BLayout.Orbit.Products, FileFormat.GeorbOrbit.Name];

    private static readonly string[] AttitudeProducts = [Level1BLayout.Quaternions.Default];

    private readonly Catalogue catalogue;
    private readonly List<Listing> ofDay, ranging;
    private readonly (char Letter, List<Listing> Orbit, List<Listing> Accelerations, List<Listing> Attitudes)[] satellites;
    private readonly List<Listing> firings;
    private readonly DealiasingFiles dealiasing;

    /// <param name="rangingProducts">Those that may be used, the most preferred first.</param>
    /// <exception cref="BadInputException">Something that the day needs is missing.</exception>
    public DayFiles(Catalogue catalogue, DateTime day, string[] rangingProducts, IReadOnlyCollection<ForceKind> without)
    {
        this.catalogue = catalogue;
        Day = day;
        ofDay = catalogue.Listings.FindAll(item => item.Day == day && IsMeasurement(item));
        string instruments = string.Join(" or ", rangingProducts);
        ranging = Choose(rangingProducts, Level1BHeader.BothSatellites, $"ranging ({instruments})", required: true);
        bool followOn = ofDay.Any(item => item.Satellite is 'C' or 'D')
            || (ofDay.All(item => item.Satellite is not ('A' or 'B')) && day.Year > 2017);
        bool measured = !without.Contains(ForceKind.Accelerometer);
        satellites = [.. (followOn ? "CD" : "AB").Select(letter => (
            letter,
            Choose(OrbitProducts, letter, $"orbit (GNV1B) of satellite {letter}", required: true),
            measured ? Choose(Level1BLayout.Accelerometer.Products, letter, $"accelerometer data of satellite {letter}", false) : [],
            measured ? Choose(AttitudeProducts, letter, $"attitude (SCA1B) of satellite {letter}", false) : []))];
        firings = catalogue.Listings.FindAll(item => item.Day == day && item.Product == Level1BLayout.Thrusters.Default);
        dealiasing = new(catalogue, day, without);
    }

    public DateTime Day { get; }

    public string RangingProduct => ranging[0].Product;

    public DealiasingFiles Dealiasing => dealiasing;

    public List<Listing> All =>
    [
        .. ranging,
        .. satellites.SelectMany(one => one.Orbit.Concat(one.Accelerations).Concat(one.Attitudes)),
        .. firings,
        .. dealiasing.All,
    ];

    /// <summary>
    /// The days that have any measurement, in order. Accelerations alone make no day, since transplanted ones come in a bundle of months.
    /// </summary>
    public static List<DateTime> DaysOf(Catalogue catalogue) =>
    [
        .. catalogue.Listings.Where(item => IsMeasurement(item) && !Level1BLayout.Accelerometer.Products.Contains(item.Product))
            .Select(item => item.Day!.Value).Distinct().Order(),
    ];

    /// <param name="maxDegree">Where the dealiasing is cut.</param>
    public Level1BDay Read(int maxDegree)
    {
        var files = Listing.Open(All);
        Sampled<T>? Joined<T>(List<Listing> listings, Func<InputFile, Sampled<T>> read) => listings switch
        {
            [] => null,
            [var only] => read(files[only]),
            _ => Merged(listings[0].Name, listings.Select(item => read(files[item]))),
        };

        SatelliteDay ReadSatellite(int k)
        {
            var satellite = satellites[k];
            var orbits = satellite.Orbit.ConvertAll(item => Measurements.Orbit(files[item]));
            var alike = orbits.Where(orbit => orbit.IsCelestial == orbits[0].IsCelestial).Select(orbit => orbit.Positions);
            return new(
                $"satellite {satellite.Letter}",
                orbits[0] with { Positions = Merged(satellite.Orbit[0].Name, alike) },
                Joined(satellite.Accelerations, Measurements.Accelerations),
                Joined(satellite.Attitudes, Measurements.Attitudes))
            {
                Firings = firings.Where(item => item.Satellite == satellite.Letter).MaxBy(item => item.Version) is { } latest
                    ? [.. Measurements.Firings(files[latest]).OrderBy(firing => firing.Seconds)]
                    : [],
            };
        }

        Sampled<double>? rates = null;
        List<DealiasingField> fields = [];
        var days = new SatelliteDay[2];
        Action[] jobs =
        [
            () => days[0] = ReadSatellite(0),
            () => days[1] = ReadSatellite(1),
            () => fields = dealiasing.Read(files, maxDegree),
            () => rates = Joined(ranging, Measurements.RangeRates),
        ];
        Workers.For(jobs.Length, i => jobs[i]());
        return new(Day, rates!, days[0], days[1], fields);
    }

    private static Sampled<T> Merged<T>(string source, IEnumerable<Sampled<T>> parts) =>
        Measurements.InOrder(source, parts.SelectMany(part => part.Seconds.Zip(part.Values)));

    private static bool IsMeasurement(Listing item) => OrbitProducts.Contains(item.Product) || AttitudeProducts.Contains(item.Product)
        || Level1BLayout.Ranging.Products.Contains(item.Product) || Level1BLayout.Accelerometer.Products.Contains(item.Product);

    /// <summary>
    /// What a day lacks is an error too where it was given for days without ranging only, since the files were then mixed up.
    /// </summary>
    private List<Listing> Choose(string[] products, char satellite, string what, bool required)
    {
        bool Fits(Listing item) => products.Contains(item.Product) && item.Satellite == satellite;
        (int, int) Rank(Listing item) => (Array.IndexOf(products, item.Product), -item.Version);
        if (ofDay.FindAll(Fits) is [_, ..] found)
        {
            return found.FindAll(item => Rank(item) == found.Min(Rank));
        }

        var elsewhere = catalogue.Listings.FindAll(Fits);
        var ranged = catalogue.Listings.Where(item => Level1BLayout.Ranging.Products.Contains(item.Product))
            .Select(item => item.Day).ToHashSet();
        bool mixedUp = elsewhere.Count > 0
            && (satellite == Level1BHeader.BothSatellites ? ranged.Count == 1 : !elsewhere.Any(item => ranged.Contains(item.Day)));
        string place = (ranging ?? ofDay)[0].Name;
        if (mixedUp)
        {
            throw new BadInputException(
                place,
                $"the files are of different days: this one of {Day:yyyy-MM-dd}, but the {what} in {elsewhere[0].Name} "
                    + $"of {elsewhere[0].Day:yyyy-MM-dd}",
                "Give all files of each day");
        }

        if (required)
        {
            throw new BadInputException(place, $"there is no {what} for its day, {Day:yyyy-MM-dd}", "Add that file to the inputs");
        }

        return [];
    }
}
