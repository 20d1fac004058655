using System.IO.Compression;
using System.Runtime.InteropServices;
using MassFlux.Formats;
using MassFlux.Observations;

// Derives the embedded rates of ICE-6G_D from the file that GravIS publishes with its Level-2B products.
// The layout is that of a StokesField, as little-endian doubles.
if (args is not [var source, var target])
{
    Console.Error.WriteLine("usage: MassFlux.Gia GRAVIS-2B_COSTG_0200_GIA_ICE-6G_D_VM5a_0001.gz src/MassFlux/Observations/ice-6g-d.gz");
    return 2;
}

var rates = GravityFiles.ReadGiaRates(source).PerYear.ToDegree(GiaRates.BuiltInDegree);
using var file = new GZipStream(File.Create(target), CompressionLevel.SmallestSize);
file.Write(MemoryMarshal.AsBytes(rates.Values.AsSpan()));
return 0;
