namespace MassFlux.Surface;

/// <summary>What a later step has to know of how a series was made. The <see cref="Provenance"/> tells the same to people.</summary>
internal sealed record Processing
{
    /// <summary>Whether the maps are another centre's.</summary>
    public bool IsProduct { get; init; }

    /// <summary>The coast and the holes of another centre's maps; null for any others.</summary>
    public ProductCells? Cells { get; init; }

    /// <summary>Whether other stores have been subtracted.</summary>
    public bool IsRemainder { get; init; }

    /// <summary>Degrees: that of the grid in the file that it was read from, if that is one that maps can be written on.</summary>
    public double? GridStep { get; init; }

    /// <summary>Where the gravity fields were cut, if that is known.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>Whether the ocean model is known to be in the maps.</summary>
    public bool HasOceanModel { get; init; }

    /// <summary>Whether GIA is known to be still in the maps.</summary>
    public bool HasGia { get; init; }

    /// <summary>The model of GIA that is known to have been removed.</summary>
    public string? RemovedGia { get; init; }
}
