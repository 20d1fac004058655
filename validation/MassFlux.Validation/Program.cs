using System.Diagnostics;
using MassFlux.Validation;

Experiment[] all =
[
    .. RealDataExperiments.All, .. MasconExperiments.All, .. SabakaExperiments.All, .. TileExperiments.All, .. HarmonicExperiments.All,
    .. AssimilationExperiments.All, .. Level1BExperiments.All,
];
string[] names = [.. args.Except(["--bounds"])];
if (names.Except(all.Select(experiment => experiment.Name)).Any())
{
    Console.Error.WriteLine("usage: [--bounds] [EXPERIMENT...]");
    Console.Error.WriteLine($"experiments: {string.Join(", ", all.Select(experiment => experiment.Name))}");
    return 2;
}

// All claims are looked up first, so that a reworded page is noticed before hours of work.
string page = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "validation.md"));
var chosen = all.Where(experiment => names.Length == 0 || names.Contains(experiment.Name))
    .Select(experiment => (Experiment: experiment, Claims: Array.ConvertAll(experiment.Claims, passage => new Claim(passage, page))))
    .ToList();
if (args.Contains("--bounds"))
{
    chosen.ForEach(pair => Console.WriteLine($"{pair.Experiment.Name}\n  {string.Join<Claim>("\n  ", pair.Claims)}"));
    return 0;
}

List<string> held = [], failed = [], skipped = [];
try
{
    foreach (var (experiment, claims) in chosen)
    {
        if (experiment.Lacks() is { } lack)
        {
            Console.WriteLine($"{experiment.Name}: skipped, because it needs {lack}");
            skipped.Add(experiment.Name);
        }
        else
        {
            (Holds(experiment, claims) ? held : failed).Add(experiment.Name);
        }
    }
}
finally
{
    Command.DeleteFiles();
}

Console.WriteLine($"{held.Count} held, {skipped.Count} skipped, {failed.Count} failed");
failed.ForEach(name => Console.WriteLine($"  {name}"));
return failed.Count == 0 ? 0 : 1;

static bool Holds(Experiment experiment, Claim[] claims)
{
    Console.WriteLine(experiment.Name);
    var clock = Stopwatch.StartNew();
    List<double[]> rows;
    try
    {
        rows = [.. experiment.Run()];
    }
    catch (CommandFailedException failure)
    {
        Console.WriteLine($"    FAILED: {failure.Message}");
        return false;
    }

    if (rows.Count != claims.Length)
    {
        throw new InvalidOperationException($"{experiment.Name} gave {rows.Count} rows of figures for {claims.Length} claims.");
    }

    int broken = claims.Zip(rows).Count(pair => !pair.First.Check(pair.Second, Console.Out));
    Console.WriteLine($"  {claims.Length - broken} of {claims.Length} claims held, in {clock.Elapsed.TotalSeconds:F0} s");
    return broken == 0;
}
