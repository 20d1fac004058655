using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// Reads whole tables of an SQLite 3 file, which is all that a GeoPackage takes. SQLite's own library would add a native file for each
/// system, and cannot open a file inside an archive. A damaged file throws <see cref="InvalidDataException"/>.
/// </summary>
internal sealed partial class SqliteFile
{
    private const int HeaderLength = 100, InteriorPage = 5, LeafPage = 13;

    private readonly byte[] bytes;
    private readonly int pageLength, usable;

    public SqliteFile(byte[] bytes)
    {
        this.bytes = bytes;
        pageLength = (int)Unsigned(16, 2) is var stated and not 1 ? stated : 1 << 16;
        usable = pageLength - (int)Unsigned(20, 1);
        bool isUtf8 = Unsigned(56, 4) == 1;
        if (usable < 480 || bytes.Length % pageLength != 0 || !isUtf8)
        {
            throw new InvalidDataException();
        }
    }

    public static bool IsOne(ReadOnlySpan<byte> head) => head.StartsWith("SQLite format 3\0"u8);

    /// <summary>Each row by the names of its columns, in any case; none if there is no such table.</summary>
    /// <returns>A value is null, a long, a double, a string or bytes.</returns>
    public List<OrderedDictionary<string, object?>> Rows(string table)
    {
        bool IsIt(object?[] entry) => entry is ["table", string name, ..] && name.Equals(table, StringComparison.OrdinalIgnoreCase);
        if (Records(1, [], 0).Select(row => row.Values).FirstOrDefault(IsIt) is not [_, _, _, long root, string statement])
        {
            return [];
        }

        var columns = Columns(statement);
        return [.. Records(root, [], 0).Select(row => new OrderedDictionary<string, object?>(
            columns.Select((column, i) => KeyValuePair.Create(column.Name, column.IsRowId ? row.Id : row.Values.ElementAtOrDefault(i))),
            StringComparer.OrdinalIgnoreCase))];
    }

    /// <summary>From a CREATE TABLE statement. A column that is the INTEGER PRIMARY KEY is stored as the row's number.</summary>
    private static List<(string Name, bool IsRowId)> Columns(string statement) =>
        [.. Definition().Matches(statement, statement.IndexOf('(') + 1)
            .Select(match => (Name: match.Groups["name"].Value, IsRowId: RowId().IsMatch(match.Groups["rest"].Value)))
            .DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase)];

    private static long Varint(ReadOnlySpan<byte> data, ref int at)
    {
        long value = 0;
        for (int i = 0; ; i++)
        {
            byte next = Slice(data, at, 1)[0];
            at++;
            value = i == 8 ? value << 8 | next : value << 7 | (next & 0x7FL);
            if (i == 8 || next < 0x80)
            {
                return value;
            }
        }
    }

    private static ReadOnlySpan<byte> Slice(ReadOnlySpan<byte> data, long start, long length) =>
        start >= 0 && length >= 0 && length <= data.Length - start ? data.Slice((int)start, (int)length) : throw new InvalidDataException();

    private static object?[] Values(byte[] record)
    {
        var values = new List<object?>();
        int at = 0;
        long headerEnd = Varint(record, ref at);
        long start = headerEnd;
        while (at < headerEnd)
        {
            long type = Varint(record, ref at);
            long length = type switch { <= 4 => type, 5 => 6, 6 or 7 => 8, < 12 => 0, _ => (type - 12) / 2 };
            var field = Slice(record, start, length);
            start += length;
            values.Add(type switch
            {
                0 or 10 or 11 => null,
                7 => BinaryPrimitives.ReadDoubleBigEndian(field),
                8 or 9 => type - 8,
                < 7 => (long)new System.Numerics.BigInteger(field, isBigEndian: true),
                _ when type % 2 == 0 => field.ToArray(),
                _ => Encoding.UTF8.GetString(field),
            });
        }

        return [.. values];
    }

    [GeneratedRegex(
        """\G\s*("(?<name>[^"]*)"|'(?<name>[^']*)'|`(?<name>[^`]*)`|\[(?<name>[^]]*)]|(?<name>\w+))"""
        + """(?<rest>(?>[^,()']+|'[^']*'|\((?>[^()]+|\([^()]*\))*\))*),?""")]
    private static partial Regex Definition();

    [GeneratedRegex(@"^\s*INTEGER\b.*\bPRIMARY\s+KEY", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex RowId();

    private long Unsigned(long at, int length) =>
        (long)new System.Numerics.BigInteger(Slice(bytes, at, length), isUnsigned: true, isBigEndian: true);

    /// <summary>Where a page starts. No page may be met twice, so a damaged file cannot loop.</summary>
    private long Enter(long page, HashSet<long> seen) =>
        page > 0 && page * pageLength <= bytes.Length && seen.Add(page) ? (page - 1) * pageLength : throw new InvalidDataException();

    private List<(long Id, object?[] Values)> Records(long page, HashSet<long> seen, int depth)
    {
        long start = Enter(page, seen);
        long header = page == 1 ? HeaderLength : start;
        long kind = Unsigned(header, 1);
        if (kind is not (InteriorPage or LeafPage) || depth > Limits.Nesting)
        {
            throw new InvalidDataException();
        }

        long pointers = header + (kind == LeafPage ? 8 : 12);
        var cells = Enumerable.Range(0, (int)Unsigned(header + 3, 2)).Select(i => (int)(start + Unsigned(pointers + 2 * i, 2))).Distinct();
        return kind == LeafPage
            ? [.. cells.Select(cell => Record(cell, seen))]
            : [.. cells.Select(cell => Unsigned(cell, 4))
                .Append(Unsigned(header + 8, 4)).SelectMany(child => Records(child, seen, depth + 1))];
    }

    /// <summary>A long record keeps its start in the page, and the rest in a chain of others.</summary>
    private (long Id, object?[] Values) Record(int at, HashSet<long> seen)
    {
        long length = Varint(bytes, ref at);
        long id = Varint(bytes, ref at);
        int most = usable - 35;
        int least = (usable - 12) * 32 / 255 - 23;
        long local = length <= most ? length : least + (length - least) % (usable - 4) is var filling && filling <= most ? filling : least;
        var record = new List<byte>();
        record.AddRange(Slice(bytes, at, local));
        long link = at + local;
        while (record.Count < length)
        {
            link = Enter(Unsigned(link, 4), seen);
            record.AddRange(Slice(bytes, link + 4, Math.Min(usable - 4, length - record.Count)));
        }

        return (id, Values([.. record]));
    }
}
