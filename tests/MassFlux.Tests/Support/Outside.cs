using System.Diagnostics;
using System.Globalization;

namespace MassFlux.Tests.Support;

/// <summary>What tests need from outside the repository. A test skips without it, unless the environment demands it.</summary>
internal static class Outside
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A file or folder of the real data, which lie in ../shared/data beside the repository.</summary>
    public static string Data(string path) => Shared(Path.Combine("data", path));

    /// <summary>A file that an earlier version wrote.</summary>
    public static string Fixture(string name) => Path.Combine(Repository, "tests", "MassFlux.Tests", "Fixtures", name);

    public static string Shared(string path)
    {
        string folder = Path.GetFullPath(Path.Combine(Repository, "..", "shared"));
        Require(Directory.Exists(folder), "the real data in ../shared");
        return Path.Combine(folder, path);
    }

    /// <summary>The path of an installed program.</summary>
    public static string Locate(string program)
    {
        string? path = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Require(path is not null, program);
        return path!;
    }

    /// <summary>The standard output of a program, which must succeed.</summary>
    public static string Run(string program, params string[] arguments) => RunIn("", program, arguments);

    public static string RunIn(string folder, string program, params string[] arguments)
    {
        var (code, output, errors) = Start(Locate(program), arguments, folder);
        Assert.True(code == 0, errors);
        return output;
    }

    /// <summary>Runs Debian's Python, provided that it has the modules.</summary>
    public static string Python(string modules, params string[] arguments)
    {
        const string Debian = "/usr/bin/python3";
        Require(File.Exists(Debian) && Start(Debian, ["-c", $"import {modules}"]).Code == 0, $"Python with {modules}");
        return Run(Debian, arguments);
    }

    /// <summary>The figures that a scoring tool beside the real data prints.</summary>
    public static Dictionary<string, double> Score(string tool, params string[] files) =>
        Python("scipy, netCDF4, matplotlib", [Shared(Path.Combine("tools", tool)), .. files]).Trim().Split('\n', ',')
            .Select(figure => figure.Split([':', ' '], StringSplitOptions.RemoveEmptyEntries))
            .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));

    private static void Require(bool present, string what)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("MASSFLUX_NO_SKIPS") is null, $"This run must have {what}.");
        Assert.SkipUnless(present, $"Needs {what}.");
    }

    private static (int Code, string Output, string Errors) Start(string program, string[] arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.WorkingDirectory = folder;
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MassFlux.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside the repository.");
        }

        return folder.FullName;
    }
}
