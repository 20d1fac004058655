using MassFlux.Formats.Files;

namespace MassFlux.Formats.NetCdf;

/// <summary>An open NetCDF file of either kind. Its variables can be read until it is disposed.</summary>
internal interface INetCdfReader : IDisposable
{
    NetCdfDataset Dataset { get; }

    static INetCdfReader Open(InputFile file) =>
        FileFormat.Require(file, "a NetCDF file", FileFormat.NetCdf, FileFormat.NetCdf4) == FileFormat.NetCdf
            ? new ClassicReader(file)
            : new NetCdf4Reader(file);
}
