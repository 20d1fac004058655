using System.Globalization;

namespace MassFlux.Validation;

/// <summary>The real data and the scripts that score them, which lie in ../shared beside the repository.</summary>
internal static class Outside
{
    private const string Python = "/usr/bin/python3";

    public static string Repository { get; } = FindRepository();

    /// <summary>The CSR fields and the corrections that the tutorial downloads, as arguments of a command.</summary>
    public static string[] CsrMonths =>
    [
        Data("level2/csr-rl06"),
        "--degree1", Data("corrections/TN-13_GEOC_CSR_RL06.3.txt"),
        "--c20", Data("corrections/TN-14_C30_C20_SLR_GSFC.txt"),
        "--gia", Data("corrections/GIA.ICE-6G_D.txt.gz"),
    ];

    public static string Gldas => Data("gldas/gldas-noah-tws-2012-2022.nc");

    private static string Shared => Path.GetFullPath(Path.Combine(Repository, "..", "shared"));

    public static string Data(string path = "") => Path.Combine(Shared, "data", path);

    public static string? LacksData() => Directory.Exists(Data()) ? null : "the real data in ../shared";

    public static string? LacksScripts() => LacksData() ?? (HasPython() ? null : "Debian's Python with scipy, netCDF4 and matplotlib");

    /// <summary>The figures that a script prints, by their names.</summary>
    public static Dictionary<string, double> Score(string script, params string[] arguments) =>
        Command.OutputOf(Python, [Path.Combine(Shared, "tools", script), .. arguments]).Trim().Split('\n', ',')
            .Select(figure => figure.Split([':', ' '], StringSplitOptions.RemoveEmptyEntries))
            .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));

    private static bool HasPython()
    {
        const string Probe = "from importlib.util import find_spec; print(all(map(find_spec, ['scipy', 'netCDF4', 'matplotlib'])))";
        return File.Exists(Python) && bool.Parse(Command.OutputOf(Python, "-c", Probe));
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MassFlux.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The validation runs inside the repository.");
        }

        return folder.FullName;
    }
}
