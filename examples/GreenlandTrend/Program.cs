using MassFlux.Jobs;

var maps = new MasconsJob("grace") { Output = "grace.nc" }.Run().Maps;
var (greenland, fit, _, _) = new SeriesJob(maps, "greenland").Run().Basins[0];
Console.WriteLine($"{fit?.Trend?.Times(greenland.GigatonnesPerMetre).ToRoundedString()} Gt a year");
