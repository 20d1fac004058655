namespace MassFlux.Formats.Level1B;

/// <summary>The columns of a kind of Level-1B record, as JPL's own reading library and the headers of GRACE-FO's files give them.</summary>
/// <param name="Products">Those that have this layout, the most preferred first.</param>
/// <param name="Default">The product where nothing tells which it is.</param>
/// <param name="Types">For each column: i a 32-bit integer, d a double, u a 16-bit count, b a byte, c a letter, f eight flags.</param>
/// <param name="FileType">The number that GRACE's headers give the layout.</param>
internal sealed record Level1BLayout(string[] Products, string Default, int FileType, string Types, string[] Columns)
{
    public static readonly Level1BLayout Ranging = new(["KBR1B", "LRI1B"], "KBR1B", 7, "idddddddddduuuuf",
    [
        "gps_time", "biased_range", "range_rate", "range_accl", "iono_corr", "lighttime_corr", "lighttime_rate", "lighttime_accl",
        "ant_centr_corr", "ant_centr_rate", "ant_centr_accl", "K_A_SNR", "Ka_A_SNR", "K_B_SNR", "Ka_B_SNR", "qualflg",
    ]);

    public static readonly Level1BLayout Orbit = new(["GNV1B", "GNI1B"], "GNV1B", 5, "iccddddddddddddf",
    [
        "gps_time", "GRACEFO_id", "coord_ref", "xpos", "ypos", "zpos", "xpos_err", "ypos_err", "zpos_err",
        "xvel", "yvel", "zvel", "xvel_err", "yvel_err", "zvel_err", "qualflg",
    ]);

    /// <summary>GRACE-FO's ACT1B is calibrated, or moved over from the other satellite; ACH1B improves on that.</summary>
    public static readonly Level1BLayout Accelerometer = new(["ACH1B", "ACT1B", "ACC1B"], "ACC1B", 8, "icdddddddddf",
    [
        "gps_time", "GRACEFO_id", "lin_accl_x", "lin_accl_y", "lin_accl_z", "ang_accl_x", "ang_accl_y", "ang_accl_z",
        "acl_x_res", "acl_y_res", "acl_z_res", "qualflg",
    ]);

    /// <summary>Only SCA1B is an attitude. The others say how the instruments are mounted.</summary>
    public static readonly Level1BLayout Quaternions = new(["SCA1B", "QSA1B", "QKS1B", "QSB1B", "QCP1B"], "SCA1B", 6, "icbdddddf",
        ["gps_time", "GRACEFO_id", "sca_id", "quatangle", "quaticoeff", "quatjcoeff", "quatkcoeff", "qual_rss", "qualflg"]);

    /// <summary>Of GRACE. Each set of 14 has two branches of six attitude thrusters, and two for the orbit. Times are in ms.</summary>
    public static readonly Level1BLayout Thrusters = new(["THR1B"], "THR1B", 16, $"iicc{new string('i', 42)}f",
    [
        "gps_time", "microseconds", "time_frame", "GRACEFO_id",
        .. ((string[])["count", "on_time", "total_time"])
            .SelectMany(name => Enumerable.Range(1, 14).Select(thruster => $"{name}_{thruster}")),
        "qualflg",
    ]);

    public static IReadOnlyList<Level1BLayout> All { get; } = [Ranging, Orbit, Accelerometer, Quaternions, Thrusters];

    /// <summary>Binary records are big-endian and not padded.</summary>
    public int RecordBytes => Types.Sum(SizeOf);

    public static int SizeOf(char type) => type switch { 'd' => 8, 'i' => 4, 'u' => 2, _ => 1 };

    public int this[string column] => Array.IndexOf(Columns, column) is >= 0 and var place
        ? place
        : throw new ArgumentException($"{Default} has no column {column}.");
}
