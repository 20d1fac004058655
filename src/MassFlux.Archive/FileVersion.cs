using System.Net.Http.Headers;
using System.Text.Json.Serialization;

namespace MassFlux.Archive;

/// <summary>What a server says of a file, by which a change is seen. Each part is null where it does not say.</summary>
internal sealed record FileVersion(string? Tag, DateTimeOffset? Modified, long? Length)
{
    /// <summary>The condition under which a part of this version may be continued.</summary>
    [JsonIgnore]
    public RangeConditionHeaderValue? Condition =>
        EntityTagHeaderValue.TryParse(Tag, out var tag) && !tag.IsWeak ? new(tag) : Modified is { } time ? new(time) : null;

    public static FileVersion Of(HttpResponseMessage reply) => new(
        reply.Headers.ETag?.ToString(),
        reply.Content.Headers.LastModified,
        reply.Content.Headers.ContentRange?.Length ?? reply.Content.Headers.ContentLength);

    public bool Contradicts(FileVersion other)
    {
        static bool Differ(object? mine, object? theirs) => mine is not null && theirs is not null && !mine.Equals(theirs);
        return Differ(Tag, other.Tag) || Differ(Modified, other.Modified) || Differ(Length, other.Length);
    }
}
