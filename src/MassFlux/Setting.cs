namespace MassFlux;

/// <summary>
/// What errors and warnings call the quantities that a user can set. A library knows no flags: a command that has one for a setting
/// finds these words in a message, and adds the flag to them.
/// </summary>
internal static class Setting
{
    public const string Degree1 = "the note for degree 1";
    public const string C20 = "the note for C20";
    public const string Gia = "the GIA model";
    public const string RestoredGia = "the GIA to put back";
    public const string AcceptDoubtful = "accepting doubtful inputs";
    public const string Baseline = "the baseline";
    public const string BaselineDate = "the date of the static field";
    public const string MaxDegree = "the highest degree";
    public const string Interval = "the length of an epoch";
    public const string Period = "the chosen period";
    public const string Threshold = "the threshold of rejection";
    public const string NoiseSigma = "the sigma of the observations";
    public const string OmittedForces = "the forces to leave out";

    public const string Harmonics = "the degree of the harmonics";
    public const string Tiles = "the size of the tiles";
    public const string Region = "the region";
    public const string CoastMargin = "the margin of sea";

    public const string PriorSigma = "the sigma of the first day";
    public const string ProcessSigma = "the sigma of the process";
    public const string Uncorrelated = "an uncorrelated prior";
    public const string Order = "the order of the process";
    public const string MaxIterations = "the limit of iterations";
    public const string ScratchFolder = "the scratch folder";
    public const string Resuming = "resuming";

    public const string Grid = "the step of the grid";
    public const string Outlet = "the true outlet";
    public const string Source = "the address of the archive";
    public const string Accumulation = "the kind of accumulation";
    public const string Calibration = "the period of calibration";
    public const string Days = "the number of days";

    public const string Variable = "the variable to read";
    public const string Column = "the column to read";
    public const string Unit = "the unit of the series";
    public const string DecimalMark = "the decimal mark";
    public const string DateOrder = "the order of the date's parts";
    public const string BasinLabel = "one basin";
    public const string RunLabel = "one run";
    public const string StationLabel = "one station";
    public const string OtherLabel = "one label";
}
