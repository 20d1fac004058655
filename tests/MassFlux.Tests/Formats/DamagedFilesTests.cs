using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>
/// Every parser meets its sample, damaged in seeded ways. One digit for another is a valid file that no reader can tell, so only some
/// kinds of damage have an expected result; the others must just end in a result or a refusal, with little allocated.
/// </summary>
[Trait("Speed", "Slow")]
public partial class DamagedFilesTests : TemporaryFolder
{
    private static readonly int Trials = int.Parse(
        Environment.GetEnvironmentVariable("MASSFLUX_TRIALS") ?? "32", CultureInfo.InvariantCulture);

    private static readonly string[] WildWords =
        ["0", "-1", "1e308", "-1e-320", "NaN", "2147483647", "-2147483648", "99999999999999999999", "99991231", "366", "", "\"", "\n"];

    private static readonly byte[][] WildBytes =
        [[0, 0, 0, 0], [255, 255, 255, 255], [127, 255, 255, 255], [255, 255, 255, 127], [0, 1, 0, 0]];

    public static TheoryData<string> All => SampleFile.Names();

    public static TheoryData<string> Texts => SampleFile.Names(SampleKind.Table, SampleKind.Words, SampleKind.Markup);

    /// <summary>A table of a few rows that is cut in its last number is just like one that was typed without a last Enter.</summary>
    [Theory]
    [MemberData(nameof(All))]
    public void Read_CutOffAnywhere_InventsNoNumber(string name) => Try(
        name,
        (bytes, random) => bytes[..(bytes.Length - 1 - random.Next(random.Next(2) == 0 ? Math.Min(50, bytes.Length) : bytes.Length))],
        cut =>
            (SampleFile.All[name].Kind is SampleKind.Table or SampleKind.Words || name == "ocean-tides.txt") && cut is [.., not (byte)'\n']
            && cut.Count(code => code == '\n') < 22);

    [Theory]
    [MemberData(nameof(Texts))]
    public void Read_WithALetterInANumber_InventsNoNumber(string name) => Try(name, (bytes, random) =>
    {
        int[] digits = [.. Enumerable.Range(0, bytes.Length).Where(i => char.IsAsciiDigit((char)bytes[i]))];
        bytes[digits[random.Next(digits.Length)]] = (byte)'x';
        return bytes;
    });

    [Theory]
    [MemberData(nameof(All))]
    public void Read_WithOtherBytes_GivesAResultOrARefusal(string name) => Try(
        name,
        (bytes, random) =>
        {
            // Most structure lies near the start.
            int at = (int)(Math.Pow(random.NextDouble(), 2) * (bytes.Length - 4));
            byte[] other = random.Next(2) == 0 ? WildBytes[random.Next(WildBytes.Length)] : [(byte)random.Next(256)];
            other.CopyTo(bytes, other.Length == 4 && random.Next(2) == 0 ? at & ~3 : at);
            return bytes;
        },
        _ => SampleFile.All[name].Kind != SampleKind.Packed);

    [Theory]
    [MemberData(nameof(Texts))]
    public void Read_WithWildNumbersOrShuffledLines_GivesAResultOrARefusal(string name) => Try(name, Garbled, _ => true);

    private static byte[] Garbled(byte[] bytes, Random random)
    {
        string text = Encoding.UTF8.GetString(bytes);
        if (random.Next(4) == 0)
        {
            string[] lines = text.Split('\n');
            lines[random.Next(lines.Length)] = random.Next(2) == 0 ? "" : lines[random.Next(lines.Length)];
            return Encoding.UTF8.GetBytes(string.Join('\n', lines));
        }

        var numbers = Number().Matches(text);
        var number = numbers[(int)(Math.Pow(random.NextDouble(), 2) * numbers.Count)];
        return Encoding.UTF8.GetBytes(
            text.Remove(number.Index, number.Length).Insert(number.Index, WildWords[random.Next(WildWords.Length)]));
    }

    [GeneratedRegex(@"[0-9][0-9.]*([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    /// <param name="mayDiffer">Whether a damaged file can be a valid one with other numbers.</param>
    private void Try(string name, Func<byte[], Random, byte[]> damage, Predicate<byte[]>? mayDiffer = null)
    {
        // NetCDF-4 is parsed by PureHDF and TIFF by LibTiff.NET, which believe the lengths that they find.
        long mostAllocated = name is "grid.nc4" or "mask.tif" ? long.MaxValue : 500_000_000;
        var sample = SampleFile.All[name];
        double[] sound = [.. sample.Read(sample.SaveIn(Folder, sample.Bytes))];
        Assert.NotEmpty(sound);
        for (int seed = 0; seed < Trials; seed++)
        {
            byte[] damaged = damage([.. sample.Bytes], new(seed));
            string path = sample.SaveIn(Folder, damaged);
            long before = GC.GetAllocatedBytesForCurrentThread();
            double[] read = [];
            var error = Record.Exception(() => read = [.. sample.Read(path)]);
            int first = damaged.AsSpan().CommonPrefixLength(sample.Bytes);
            string trial = $"Seed {seed}, from byte {first} of {sample.Bytes.Length}";
            Assert.True(error is null or BadInputException, $"{trial}: {error}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < mostAllocated, $"{trial} allocates too much.");
            Assert.True(
                mayDiffer?.Invoke(damaged) == true || !read.Except(sound).Any(),
                $"{trial} is read as {read.Except(sound).FirstOrDefault()}.");
        }
    }
}
