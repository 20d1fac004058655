using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace MassFlux;

/// <summary>
/// Words for the user that know which settings they name, and where. The library knows no flags or keywords: a program adds its own
/// with <see cref="ToString(Func{Setting, string?})"/>.
/// </summary>
/// <remarks>It is written as an interpolated string, in which a <see cref="Setting"/> stands for its words.</remarks>
[InterpolatedStringHandler]
public sealed class Message : IEquatable<Message>
{
    private readonly StringBuilder text = new();
    private readonly List<(int End, Setting Setting)> mentions = [];

    internal Message(int literalLength, int formattedCount)
    {
        text.EnsureCapacity(literalLength);
        mentions.EnsureCapacity(formattedCount);
    }

    /// <summary>Those that it names, in their order.</summary>
    public IReadOnlyList<Setting> Settings => [.. mentions.Select(mention => mention.Setting).Distinct()];

    /// <summary>Words that name no setting.</summary>
    public static implicit operator Message(string words) => $"{words}";

    /// <summary>The words alone.</summary>
    public override string ToString() => text.ToString();

    /// <summary>
    /// The words, with a program's own name for each setting in brackets after its last mention, since a remedy comes last.
    /// </summary>
    /// <param name="nameOf">Gives null for a setting that the program does not have.</param>
    public string ToString(Func<Setting, string?> nameOf)
    {
        var named = new StringBuilder().Append(text);
        foreach (var (end, setting) in Enumerable.Reverse(mentions).DistinctBy(mention => mention.Setting))
        {
            named.Insert(end, nameOf(setting) is { } name ? $" ({name})" : "");
        }

        return named.ToString();
    }

    /// <summary>Whether the words are the same.</summary>
    public bool Equals(Message? other) => text.Equals(other?.text);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Message);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    internal static Message Join(string separator, IEnumerable<Message> parts) =>
        parts.Aggregate((before, next) => (Message)$"{before}{separator}{next}");

    /// <summary>A message about a setting that it has no words for.</summary>
    internal Message About(Setting setting)
    {
        Message copy = $"{this}";
        copy.mentions.Add((text.Length, setting));
        return copy;
    }

    internal void AppendLiteral(string words) => text.Append(words);

    internal void AppendFormatted(Setting setting)
    {
        text.Append(setting.InWords());
        mentions.Add((text.Length, setting));
    }

    internal void AppendFormatted<T>(T value, string? format = null)
    {
        if (value is Message message)
        {
            mentions.AddRange(message.mentions.Select(mention => (text.Length + mention.End, mention.Setting)));
        }

        text.Append(value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : value?.ToString());
    }

    internal void AppendFormatted(ReadOnlySpan<char> words) => text.Append(words);
}
