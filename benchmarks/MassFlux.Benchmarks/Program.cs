using System.Globalization;
using MassFlux.Benchmarks;
using MassFlux.Validation;

if (args is ["normals", var epochs, var degree])
{
    SabakaExperiments.WriteNormals(
        $"normals-{epochs}x{degree}", int.Parse(epochs, CultureInfo.InvariantCulture), int.Parse(degree, CultureInfo.InvariantCulture));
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

if (args is ["groops-files", var folder])
{
    GroopsFiles.Write(folder);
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
        Console.Error.WriteLine("usage: kernels [ORDER...] | command PROGRAM [ARGUMENT...] | memory ARGUMENT...");
        Console.Error.WriteLine("       groops-files DIR | normals EPOCHS DEGREE");
        return 2;
}
