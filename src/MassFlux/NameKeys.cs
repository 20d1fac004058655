namespace MassFlux;

/// <summary>Compares names as people do: whatever their case, accents, Unicode form, spaces and punctuation.</summary>
internal static class NameKeys
{
    /// <summary>The program runs without the system's Unicode tables, which would decompose these letters.</summary>
    private static readonly Dictionary<char, string> Plain = new (string Plain, string Marked)[]
    {
        ("a", "àáâãäåāăąǎạảấầẩẫậắằẳẵặ"), ("c", "çćĉċč"), ("d", "ðďđḍ"), ("e", "èéêëēĕėęěẹẻẽếềểễệ"), ("g", "ĝğġģ"), ("h", "ĥħḥ"),
        ("i", "ìíîïĩīĭįıİǐỉị"), ("j", "ĵ"), ("k", "ķ"), ("l", "ĺļľŀł"), ("n", "ñńņňṇ"), ("o", "òóôõöøōŏőơǒọỏốồổỗộớờởỡợ"),
        ("r", "ŕŗřṛ"), ("s", "śŝşšșṣ"), ("t", "ţťŧțṭ"), ("u", "ùúûüũūŭůűųưǔụủứừửữự"), ("w", "ŵ"), ("y", "ýÿŷỳỵỷỹ"), ("z", "źżž"),
        ("ae", "æ"), ("oe", "œ"), ("ss", "ß"), ("th", "þ"), ("е", "ё"), ("и", "й"), ("і", "ї"), ("у", "ў"),
        ("α", "ά"), ("ε", "έ"), ("η", "ή"), ("ι", "ίϊΐ"), ("ο", "ό"), ("σ", "ς"), ("υ", "ύϋΰ"), ("ω", "ώ"),
    }.SelectMany(group => group.Marked.Select(letter => (letter, group.Plain))).ToDictionary();

    /// <summary>Of the <see cref="Folded"/> names.</summary>
    public static EqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(
            (a, b) => Folded(a ?? "") == Folded(b ?? ""), name => Folded(name).GetHashCode(StringComparison.Ordinal));

    /// <summary>In lower case and without accents.</summary>
    public static string Folded(string name) => string.Concat(
        name.ToLowerInvariant()
            .Where(letter => letter is < '\u0300' or > '\u036f')
            .Select(letter => Plain.GetValueOrDefault(letter) ?? letter.ToString()));

    /// <summary>The folded words with hyphens between them, so that a shell needs no quotes.</summary>
    public static string Hyphenated(string name)
    {
        string spaced = string.Concat(Folded(name).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '));
        return string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The folded letters and digits alone.</summary>
    public static string Of(string name) => string.Concat(Folded(name).Where(char.IsLetterOrDigit));

    /// <summary>The fewest letters to insert, drop or change, or neighbours to swap, that turn one text into another.</summary>
    public static int Distance(string first, string second)
    {
        var steps = new int[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    steps[i, j] = i + j;
                    continue;
                }

                int changed = steps[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                int shifted = Math.Min(steps[i - 1, j], steps[i, j - 1]) + 1;
                bool isSwap = i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
                steps[i, j] = Math.Min(Math.Min(changed, shifted), isSwap ? steps[i - 2, j - 2] + 1 : int.MaxValue);
            }
        }

        return steps[first.Length, second.Length];
    }
}
