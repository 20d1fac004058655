using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;

namespace MassFlux.Archive;

/// <summary>Finds files in the folders of GFZ's ISDC. Releases change, so their names are taken from the indexes.</summary>
/// <param name="period">Null for all times.</param>
/// <param name="warn">Hears of what the archive lacks.</param>
internal sealed partial class IsdcLayout(ArchiveClient archive, Epoch? period, Action<string> warn)
{
    private const string NotesFolder = "grace-fo/DOCUMENTS/TECHNICAL_NOTES", GiaFolder = "grace/GravIS/COST-G/Level-2B/aux_data";

    /// <summary>The days that each mission has data for.</summary>
    private static readonly (string Folder, Epoch Life)[] Missions =
    [
        ("grace", new(new(2002, 4, 1), new(2017, 7, 1))),
        ("grace-fo", new(new(2018, 5, 22), DateTime.MaxValue)),
    ];

    private readonly Dictionary<string, List<IndexEntry>> indexes = [];

    /// <summary>The monthly fields of a centre, each to the highest degree that is offered, and their corrections.</summary>
    public async Task<List<Wanted>> Level2(string centre)
    {
        var fields = await Monthly(centre, "GSM", Product.Fields);
        int release = await CommonRelease(centre);
        var geocentre = (await List(NotesFolder)).Where(entry => IsGeocentreOf(entry.Name, centre))
            .OrderBy(entry => ReleaseIn(entry.Name).Major == release)
            .ThenBy(entry => ReleaseIn(entry.Name));
        var zonals = (await List(NotesFolder)).Where(entry => Zonals().IsMatch(entry.Name)).OrderByDescending(entry => entry.Name.Length);
        var gia = (await List(GiaFolder)).Where(entry => Gia().IsMatch(entry.Name)).OrderBy(entry => entry.Name, StringComparer.Ordinal);
        return
        [
            .. Last(geocentre, Product.Degree1, $"TN-13 of {centre}"),
            .. Last(zonals, Product.Zonals, "TN-14"),
            .. Last(gia, Product.Gia, "GIA rates"),
            .. fields,
        ];
    }

    public Task<List<Wanted>> Gad(string centre) => Monthly(centre, "GAD", Product.Gad);

    /// <summary>Of every release, since GRACE's later one replaces only some products of the earlier.</summary>
    public async Task<List<Wanted>> Level1B()
    {
        var found = new List<Wanted>();
        foreach (string mission in MissionsInPeriod())
        {
            string root = $"{mission}/Level-1B/JPL/INSTRUMENT";
            var releases = (await Releases(root)).FindAll(release => ReleaseIn(release).Major >= 2);
            foreach (string release in mission == "grace" ? releases : releases.TakeLast(1))
            {
                var bundles = (await Dated($"{root}/{release}", period!.Value)).Where(entry => Bundle().IsMatch(entry.Name));
                found.AddRange(bundles.Select(entry => new Wanted(Product.Level1B, entry, entry.Name)));
            }
        }

        return Required(found, "Level-1B");
    }

    /// <summary>Of the release that the monthly fields were made with. A day also needs the first epoch of the next.</summary>
    public async Task<List<Wanted>> Dealiasing()
    {
        const string Root = "grace/Level-1B/GFZ/AOD";
        int ofFields = await CommonRelease("CSR");
        var byDay = new Dictionary<string, Wanted>();
        foreach (string release in (await Releases(Root)).OrderByDescending(name => (ReleaseIn(name).Major == ofFields, ReleaseIn(name))))
        {
            var entries = await Dated($"{Root}/{release}", new(period!.Value.Start, period.Value.End.AddDays(1)));
            foreach (var entry in entries.Where(entry => DealiasingFile().IsMatch(entry.Name)))
            {
                string day = Date().Match(entry.Name).Value;
                byDay.TryAdd(day, new(Product.Dealiasing, entry, $"AOD1B {day}"));
            }

            // Releases differ in their means, so a period takes all its days from one.
            if (byDay.Count > 0)
            {
                return [.. byDay.Values];
            }
        }

        warn($"The archive has no AOD1B for {period!.Value.InWords}.");
        return [];
    }

    private static bool IsGeocentreOf(string name, string centre) =>
        name.StartsWith($"TN-13_GEOC_{centre}_", StringComparison.OrdinalIgnoreCase) && name.EndsWith(".txt", StringComparison.Ordinal);

    /// <summary>From RL06, RL06.3 or RL0603; zeros if a name has none.</summary>
    private static (int Major, int Minor) ReleaseIn(string name)
    {
        var parts = Release().Match(name).Groups;
        return (Number(parts[1]), Number(parts[2]));
    }

    private static int Number(Group digits) => digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : 0;

    /// <summary>The day or month in a name; null if it has none.</summary>
    private static Epoch? SpanIn(string name)
    {
        string text = Date().Match(name).Value;
        return DateTime.TryParseExact(text, ["yyyy-MM-dd", "yyyy-MM"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var start)
            ? new(start, text.Length > "yyyy-MM".Length ? start.AddDays(1) : start.AddMonths(1))
            : null;
    }

    private IEnumerable<string> MissionsInPeriod() =>
        Missions.Where(mission => period is not { } span || span.DaysSharedWith(mission.Life) > 0).Select(mission => mission.Folder);

    private async Task<List<IndexEntry>> List(string folder) =>
        indexes[folder] = indexes.GetValueOrDefault(folder) ?? await archive.List(folder);

    /// <summary>The oldest first.</summary>
    private async Task<List<string>> Releases(string folder) =>
        [.. (await List(folder)).Select(entry => entry.Name).Where(name => Release().Match(name).Value == name).OrderBy(ReleaseIn)];

    /// <summary>The latest that both missions and the notes have, since a series must be of one.</summary>
    private async Task<int> CommonRelease(string centre)
    {
        List<List<string>> offers = [[.. (await List(NotesFolder)).Select(entry => entry.Name).Where(name => IsGeocentreOf(name, centre))]];
        foreach (var (mission, _) in Missions)
        {
            offers.Add(await Releases($"{mission}/Level-2/{centre}"));
        }

        var majors = offers.SelectMany(names => names.Select(name => ReleaseIn(name).Major).Distinct()).CountBy(major => major);
        return majors.OrderBy(major => (major.Value, major.Key)).LastOrDefault().Key;
    }

    private async Task<List<Wanted>> Monthly(string centre, string kind, Product product)
    {
        int major = await CommonRelease(centre);
        var found = new List<Wanted>();
        foreach (string mission in MissionsInPeriod())
        {
            string root = $"{mission}/Level-2/{centre}";
            var own = new List<(IndexEntry Entry, GroupCollection Parts)>();
            foreach (string release in (await Releases(root)).Where(name => ReleaseIn(name).Major == major).Reverse())
            {
                var named = (await List($"{root}/{release}")).Select(entry => (Entry: entry, Parts: Field().Match(entry.Name).Groups));
                own.AddRange(named.Where(file => file.Parts["kind"].Value == kind));
                if (own.Count > 0)
                {
                    break;
                }
            }

            if (own.Count == 0)
            {
                warn($"The archive has no {kind} files in {root}.");
            }

            found.AddRange(own.Where(file => IsInPeriod(file.Parts))
                .GroupBy(file => file.Parts["span"].Value)
                .Select(same => new Wanted(product, same.MaxBy(file => Rank(file.Parts)).Entry, $"{kind} {centre} {same.Key}")));
        }

        return Required(found, $"{kind} files of {centre}");

        // BB01 is degree 96, BA01 degree 60.
        static (bool, int, int) Rank(GroupCollection parts) => (parts["size"].Value == "BB", Number(parts["version"]), parts[0].Length);
    }

    private bool IsInPeriod(GroupCollection name)
    {
        DateTime Day(int i) => new DateTime(Number(name[$"year{i}"]), 1, 1).AddDays(Number(name[$"day{i}"]) - 1);
        return period?.Contains(Day(0) + (Day(1).AddDays(1) - Day(0)) / 2) ?? true;
    }

    /// <summary>The files of some days in a folder, and in its folders of years.</summary>
    private async Task<List<IndexEntry>> Dated(string folder, Epoch days)
    {
        List<IndexEntry> entries = [.. await List(folder)];
        for (int year = days.Start.Year; year <= days.End.AddTicks(-1).Year; year++)
        {
            entries.AddRange(entries.Exists(entry => entry.Name == $"{year}") ? await List($"{folder}/{year}") : []);
        }

        return entries.FindAll(entry => SpanIn(entry.Name)?.DaysSharedWith(days) > 0);
    }

    private List<Wanted> Last(IEnumerable<IndexEntry> entries, Product product, string role)
    {
        if (entries.LastOrDefault() is { } best)
        {
            return [new(product, best, role)];
        }

        warn($"The archive has no {role}. Put a copy into the folder, or the maps will lack that correction.");
        return [];
    }

    private List<Wanted> Required(List<Wanted> found, string what) => found.Count > 0
        ? found
        : throw new BadInputException(
            archive.Source.AbsoluteUri,
            $"the archive lists no {what}{(period is { } span ? $" for {span.InWords}" : "")}",
            period is null ? $"Check that {Setting.Source} has the folders grace and grace-fo" : $"Check {Setting.Period}");

    [GeneratedRegex(@"RL([0-9]{2})\.?([0-9]{1,2})?")]
    private static partial Regex Release();

    [GeneratedRegex(
        @"^(?<kind>G[A-Z]{2})-2_(?<span>(?<year0>20[0-9]{2})(?<day0>[0-9]{3})-(?<year1>20[0-9]{2})(?<day1>[0-9]{3}))"
        + @"_\w{4}_[A-Za-z-]+_(?<size>\w\w)\w\w_(?<version>[0-9]{4})(\.txt|\.gfc)?(\.gz)?$")]
    private static partial Regex Field();

    [GeneratedRegex(@"^TN-14_.*\.txt$")]
    private static partial Regex Zonals();

    [GeneratedRegex(@"^GRAVIS-2B_.*_GIA_.*_[0-9]{4}(\.txt|\.gz)*$")]
    private static partial Regex Gia();

    [GeneratedRegex(@"^grace(fo)?_1B_(?!.*\.(LRI|ACX\d*)\.).*\.(tar\.gz|tgz)$")]
    private static partial Regex Bundle();

    [GeneratedRegex(@"^AOD1B_.*\.(asc|gz|tgz)$")]
    private static partial Regex DealiasingFile();

    [GeneratedRegex(@"(?<=_)20[0-9]{2}-[0-9]{2}(-[0-9]{2})?(?=_)")]
    private static partial Regex Date();
}
