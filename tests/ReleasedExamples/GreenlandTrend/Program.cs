using MassFlux.Analysis;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Surface;

var mascons = new Mascons
{
    Corrections = new(
        Degree1: GravityFiles.ReadTechnicalNote("TN-13.txt"),
        C20: GravityFiles.ReadTechnicalNote("TN-14.txt"),
        Gia: GravityFiles.ReadGiaRates("ICE-6G_D.txt")),
};
var maps = mascons.Estimate(GravityFiles.ReadFields("csr-rl06"));
ResultFiles.Write(maps, "grace.nc");

var greenland = maps.MeanOver(Basin.Named("greenland"));
Console.WriteLine($"{SeasonalFit.Of(greenland)?.Trend?.Value * greenland.GigatonnesPerMetre:F0} Gt a year");
