using System.Globalization;
using MassFlux.Benchmarks;
using MassFlux.Formats;

var experiments = MasconExperiments.All.Concat(SabakaExperiments.All).Concat(TileExperiments.All).Concat(HarmonicExperiments.All)
    .Concat(AssimilationExperiments.All).Concat(Level1BExperiments.All).ToDictionary();
if (args is ["experiment", var name] && experiments.TryGetValue(name, out var experiment))
{
    experiment();
    return 0;
}

if (args is ["memory", .. var command])
{
    return MemoryBenchmark.Run(command);
}

if (args is [MemoryBenchmark.Trial, .. var tried])
{
    return MemoryBenchmark.RunTrial(tried);
}

if (args is ["daily-sigmas", var months, var setting, .. var starts])
{
    var days = starts.Select(start => DateTime.SpecifyKind(DateTime.Parse(start, CultureInfo.InvariantCulture), DateTimeKind.Utc));
    new DailySigmas(ResultFiles.Read(months)).Run(setting, days);
    return 0;
}

if (args is ["gldas", var gldas])
{
    HarmonicExperiments.Gldas(gldas);
    return 0;
}

if (args is ["groops-files", var folder])
{
    GroopsFiles.Write(folder);
    return 0;
}

if (args is ["regional-fields", var data, var real, var loop, var seed])
{
    new RegionalLoop(data, loop).Simulate(real, ulong.Parse(seed, CultureInfo.InvariantCulture));
    return 0;
}

if (args is ["regional-score", var realData, var loopFolder, var result])
{
    new RegionalLoop(realData, loopFolder).Score(result);
    return 0;
}

if (Environment.GetEnvironmentVariable("OPENBLAS_CORETYPE") is not null)
{
    Console.Error.WriteLine("Unset OPENBLAS_CORETYPE and OPENBLAS_L2_SIZE: they can halve the speed of OpenBLAS.");
    return 2;
}

OpenBlas.UseThreads(Environment.ProcessorCount);
switch (args)
{
    case ["kernels", .. var orders]:
        KernelBenchmark.Run(orders.Length > 0 ? orders.Select(order => int.Parse(order, CultureInfo.InvariantCulture)) : [2000, 4000]);
        return 0;
    case ["command", var program, .. var arguments]:
        return CommandBenchmark.Run(program, arguments);
    default:
        Console.Error.WriteLine("usage: kernels [ORDER...] | command PROGRAM [ARGUMENT...] | experiment NAME | groops-files DIR");
        Console.Error.WriteLine("       regional-fields DATA RESULT DIR SEED | regional-score DATA DIR RESULT | memory ARGUMENT...");
        Console.Error.WriteLine("       daily-sigmas FILTERED SETTING DAY... | gldas MONTHS");
        Console.Error.WriteLine($"experiments: {string.Join(", ", experiments.Keys)}");
        return 2;
}
