using System.Text.Json;
using System.Text.Json.Serialization;
using MassFlux.Earth;

namespace MassFlux.Formats.Results;

/// <summary>A result's limitations, as the JSON of one attribute.</summary>
internal static partial class StoredLimitations
{
    public static string Write(IEnumerable<Limitation> limitations) => JsonSerializer.Serialize(
        [.. limitations.Select(one => new Stored(
            JsonNamingPolicy.SnakeCaseLower.ConvertName(one.Kind.ToString()),
            one.Statement,
            one.Subject,
            one.Period?.Start,
            one.Period?.End,
            one.Near,
            one.IsAtSea))],
        Context.Default.StoredArray);

    /// <summary>A kind that a later version adds is read as any other.</summary>
    /// <exception cref="BadInputException">The text has been damaged.</exception>
    public static Limitation[] Read(string text, string source)
    {
        try
        {
            return Array.ConvertAll(JsonSerializer.Deserialize(text, Context.Default.StoredArray) ?? [], one =>
                new Limitation(
                    Enum.TryParse(one.Kind.Replace("_", ""), ignoreCase: true, out LimitationKind kind) ? kind : default, one.Statement)
                {
                    Subject = one.Subject,
                    Period = one is { Start: { } start, End: { } end } ? new Epoch(start, end) : null,
                    Near = one.Near,
                    IsAtSea = one.AtSea,
                });
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new BadInputException(source, $"the attribute {ResultLayout.LimitationsAttribute} is damaged", "Make the result again");
        }
    }

    /// <summary>Results before 1.2.0 have only the text of their warnings, and the earthquakes that they removed.</summary>
    public static IEnumerable<Limitation> OfEarlierVersion(
        IEnumerable<string> warnings, IReadOnlyList<Epoch> epochs, string earthquakesRemoved, bool isOfFields) =>
    [
        .. warnings.Select(sentence => new Limitation(LimitationKind.Other, sentence.TrimEnd('.'))),
        .. Earthquake.Great.During(epochs, zero: [])
            .Where(earthquake => isOfFields && !earthquakesRemoved.Contains(earthquake.ToString(), StringComparison.Ordinal))
            .Select(earthquake => earthquake.KeptIn(Epoch.Covering(epochs))),
    ];

    private sealed record Stored(
        string Kind,
        string Statement,
        string? Subject = null,
        DateTime? Start = null,
        DateTime? End = null,
        Vicinity? Near = null,
        bool AtSea = false);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Stored[]))]
    private sealed partial class Context : JsonSerializerContext;
}
