namespace MassFlux.Formats.Files;

/// <summary>
/// The most that an input may ask for. Each lies well above real use, and is checked before anything is allocated for it.
/// docs/limits.md lists them.
/// </summary>
internal static class Limits
{
    /// <summary>Coefficients above this degree are passed over; no satellite senses them.</summary>
    public const int Degree = 720;

    /// <summary>Characters.</summary>
    public const int LineLength = 1_000_000;

    /// <summary>Of a table that is held in memory. Tracks are streamed, and have no limit.</summary>
    public const int Rows = 20_000_000;

    /// <summary>Rows times columns of a sheet in a workbook.</summary>
    public const int Cells = 50_000_000;

    /// <summary>Bytes of a file that has to be in memory whole.</summary>
    public const int WholeFile = 2_000_000_000;

    /// <summary>The same for text, such as GeoJSON.</summary>
    public const int WholeText = 500_000_000;

    /// <summary>Numbers in one map of a NetCDF variable.</summary>
    public const int Values = 250_000_000;

    /// <summary>Steps along one axis of a grid.</summary>
    public const int AxisLength = 20_000_000;

    /// <summary>Levels of JSON, and of folders.</summary>
    public const int Nesting = 32;

    /// <summary>Archives inside one another.</summary>
    public const int ArchiveNesting = 3;

    public const int FilesInZip = 20_000;

    /// <summary>A packed file may grow by this factor, or to <see cref="FreelyUnpacked"/>. Real data grow 3 to 30 times.</summary>
    public const int UnpackingFactor = 300;

    public const int FreelyUnpacked = 64_000_000;

    /// <summary>Refuses a count that is past its limit.</summary>
    /// <param name="what">What is counted, in the plural.</param>
    public static void Require(string place, double count, int limit, string what, string remedy)
    {
        if (count > limit)
        {
            throw new BadInputException(place, FormattableString.Invariant($"there are more than {limit:N0} {what}"), remedy);
        }
    }
}
