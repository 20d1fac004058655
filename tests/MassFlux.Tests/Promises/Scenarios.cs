using MassFlux.Earth;
using MassFlux.Tests.Support;
using static System.FormattableString;

namespace MassFlux.Tests.Promises;

/// <summary>Tiny runs of every command but the demo, in its main modes. Later ones read what earlier ones wrote.</summary>
internal static class Scenarios
{
    private const string Coarse = "--tiles equal-area:30 --grid 30";
    private const string Africa = "--region 10,30,-10,20 --tiles latlon:10";
    private const string Constraints = "--damping 1e-3 --length 2000km";
    private const string Land = "--forcing @weather.csv --basin @box.json --from 2005-01-01 --to 2005-03";

    /// <summary>A release's fixture keeps its own copy, so these may change for the next release.</summary>
    public static string[] CommandLines =>
    [
        "simulate --days 3 --step 120 --tiles latlon:30 --max-degree 4 -o @globe",
        $"simulate --days 30 --step 120 {Africa} --max-degree 8 --flood 20,5,400,200,2,1 --gap 2005-01-03 -o @africa",
        "simulate --days 1 --step 60 --tiles latlon:30 --max-degree 4 --mission two-pair --observable range_rate "
            + "--observable los_gravity -o @rates",
        "simulate --level1b --days 1 --no-water --tiles latlon:30 --max-degree 8 -o @flown",
        "residuals @flown/level1b --max-degree 8 -o @residuals",
        "residuals @flown/level1b --max-degree 8 --orbits-only",
        "normals @globe/tracks --harmonics 4 -o @groops",
        "normals @globe/tracks --harmonics 4 --sigma-obs 0.001 --format sinex -o @sinex",

        $"mascons @fields {Coarse} -o @monthly.nc",
        $"mascons @fields/2016-08 @fields/2016-09 --degree1 @tn13 --c20 @tn14 --gia @gia --baseline @static {Coarse} -o @corrected.nc",
        $"mascons @groops {Coarse} -o @from-normals.nc",
        $"mascons @globe/tracks --max-degree 4 --interval 2 {Coarse} -o @from-tracks.nc",
        $"mascons @sinex {Constraints} --time 2d {Coarse} -o @constrained.nc",
        $"mascons @groops {Constraints} --forward-model @globe/truth.nc --hybrid {Coarse} -o @hybrid.nc",

        $"process-model @africa/truth.nc {Africa} -o @tile-model.nc",
        "process-model @africa/truth.nc --harmonics 4 --order 2 -o @harmonic-model.nc",
        "process-model @fields --harmonics 4 --random-walk -o @walk.nc",
        $"kalman @africa/tracks/2005-01-0* {Africa} --observation-share --robust --detrend --reject 1 -o @tiles.nc",
        $"kalman @africa/tracks {Africa} --uncorrelated --filter-only --sigma-obs 0.001 --sigma-prior 20cm --sigma-process 1cm "
            + "-o @filter.nc",
        "kalman @globe/tracks --harmonics 4 --observation-share --grid 30 -o @harmonics.nc",
        "kalman @rates/tracks --observable range_rate --harmonics 4 --stand-alone --sigma-obs 1.3e-7 --grid 30 -o @alone.nc",
        "kalman @sinex --states-only --grid 30 -o @states.nc",
        "kalman @groops --process-model @harmonic-model.nc --grid 30 -o @modelled.nc",
        "kalman @africa/tracks/2005-01-0* --process-model @tile-model.nc --restore @filter.nc --grid 10 -o @restored.nc",

        "series @monthly.nc --basin greenland @box.json --point 20,5 -o @basins.csv",
        "series @monthly.nc --statistics",
        "series @monthly.nc --uplift @stations.csv --max-degree 8 -o @uplift.csv",
        "series @corrected.nc --point -150,-55 --gad @gad/2016-08 @gad/2016-09 -o @pressure.csv",
        "series @africa/truth.nc --point 15,5 -o @truth.csv",
        "compare @a.csv @b.csv -o @common.csv",
        "compare @a.csv @b.csv @c.csv --detrend --spectra -o @rivals.svg",
        "compare @filter.nc @africa/truth.nc --point 15,5 --interval 2 -o @maps.png",
        "compare @uplift.csv @gnss",
        "export @harmonics.nc --stokes @stokes --max-degree 4",

        $"land-model {Land} -o @land",
        "land-model --forcing @weather.csv --site -119,58 -o @site",
        $"assimilate {Land} --storage @storage.csv --members 4 -o @assimilation",

        "report @filter.nc -o @page.html",
        "report @filter.nc --show uncertainty -o @map.svg",
        "report @monthly.nc --basin greenland -o @series.svg",
        "report @assimilation -o @assimilation.html",

        // Each kind by itself, since the keys of a list's items count as one set.
        .. Described.Select(file => $"info @{file}"),
    ];

    private static string[] Described =>
    [
        "monthly.nc", "harmonics.nc", "tile-model.nc", "harmonic-model.nc", "globe/truth.nc", "land/open_loop.nc", "globe/tracks",
        "groops", "sinex", "flown/level1b", "fields/2016-08", "static", "tn13", "tn14", "gia", "box.json", "stations.csv", "a.csv",
    ];

    /// <summary>The command lines of every release read these files, so none of them may go.</summary>
    public static void SaveInputs(Workspace workspace)
    {
        var months = Enumerable.Range(0, 36).Select(k => Samples.Month(2014 + k / 12, k % 12 + 1)).ToList();
        foreach (var (k, month) in months.Index())
        {
            workspace.Save(Invariant($"fields/{month.Start:yyyy-MM}"), Samples.Level2(month, degree: 4, seed: k));
            workspace.Save(Invariant($"gad/{month.Start:yyyy-MM}"), Gad(month));
        }

        workspace.Save("static", Samples.Icgem("static"));
        workspace.Save("tn13", Samples.Note13(months));
        workspace.Save("tn14", Samples.Note14());
        workspace.Save("gia", Samples.Gia());
        workspace.Save("stations.csv", "station,lon,lat\nabcd,20,5\nefgh,-60,-5\n");
        workspace.Save("gnss/abcd.csv", Monthly("up_mm", 1));
        workspace.Save("gnss/efgh.csv", Monthly("up_mm", 5));
        workspace.Save("a.csv", Monthly("lwe_cm", 2));
        workspace.Save("b.csv", Monthly("lwe_cm", 3));
        workspace.Save("c.csv", Monthly("lwe_cm", 4));
        SaveLandInputs(workspace);
    }

    public static void SaveLandInputs(Workspace workspace)
    {
        var weather = Enumerable.Range(0, 90)
            .Select(day => Invariant($"{Samples.Day(2005).AddDays(day):yyyy-MM-dd},-119,58,{day % 3 * 2},{day / 3.0 - 20:0.0}\n"));
        workspace.Save("weather.csv", "date,lon,lat,precipitation_mm,temperature_c\n" + string.Concat(weather));
        workspace.Save("storage.csv", "time,lwe_cm\n2005-01,0\n2005-02,1\n2005-03,2\n");
        workspace.Save("box.json", """
            {"type":"Feature","properties":{"name":"box"},
             "geometry":{"type":"Polygon","coordinates":[[[-120,57],[-118,57],[-118,59],[-120,59],[-120,57]]]}}
            """);
    }

    /// <summary>Without the Earth's own mass and flattening.</summary>
    private static string Gad(Epoch month) =>
        Samples.Level2(month, degree: 4, product: "GAD").Replace("1.00000000000E+00", "1.00000000000E-10").Replace("E-04", "E-11");

    /// <summary>Three years of an annual wave with scatter.</summary>
    private static string Monthly(string column, int seed) => $"time,{column}\n" + string.Concat(Enumerable.Range(0, 36).Select(k =>
        Invariant($"{Samples.Day(2014).AddMonths(k):yyyy-MM},{5 * Math.Sin(k * Math.PI / 6) + Math.Sin(seed * k * k):0.000}\n")));
}
