using System.Runtime.InteropServices;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Finds the secrets of one document where they stand again, also with nothing there to point them out.</summary>
/// <example>In <c>password=Tq7x... retrying with Tq7x...</c> only the first has a label.</example>
/// <param name="isUtf8">Whether each char of a block stands for a byte.</param>
internal sealed class Repeats(bool isUtf8)
{
    // Values are looked up by so many of their first chars.
    private const int KeyLength = sizeof(ulong) / sizeof(char);
    private const int HashBits = 16;

    // A shorter value counts only as a whole word.
    private const int ShortestWithinWord = 10;

    // A stream that is followed for ever must not fill the memory.
    private const int MostKeptChars = 32 * 1024 * 1024;

    private readonly Dictionary<string, Cut> _values = [];
    private readonly Dictionary<long, SortedSet<int>> _lengths = [];
    private ulong[]? _filter;
    private long _keptChars;

    public bool IsEmpty => _values.Count == 0;

    /// <summary>Notes the values of those cuts that hide secrets, as they were written, decoded, and escaped for JSON.</summary>
    public void Add(IEnumerable<Cut> cuts)
    {
        foreach (var cut in cuts.Where(cut => cut.Finding.Rule.FindsSecrets))
        {
            var value = cut.Finding.Decoded ?? cut.Finding.Text;
            foreach (var form in (string[])[cut.Finding.Text, value, JsonText.Escape(value)])
            {
                Add(isUtf8 ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(form)) : form, cut);
            }
        }
    }

    /// <summary>Cuts for the values in a block that lies at an offset of the document.</summary>
    public List<Cut> In(string block, long origin)
    {
        List<Cut> cuts = [];
        for (var index = 0; _filter is not null && index + KeyLength <= block.Length; index++)
        {
            var hash = WordKeys.Hash(KeyOf(block, index), HashBits);
            if (((_filter[hash >> 6] >> hash) & 1) != 0 && LongestAt(block, index) is var (length, first))
            {
                var action = first.Action == CpRedaction.KeepLastFour ? CpRedaction.Mask : first.Action;
                cuts.Add(new(origin + index, origin + index + length, action, first.Finding) { IsWhole = true });
                index += length - 1;
            }
        }

        return cuts;
    }

    private static ulong KeyOf(string text, int index) =>
        MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text.AsSpan(index, KeyLength)));

    /// <summary>Whether a value stands by itself, and is not the name of a tag or of a setting, which must stay valid.</summary>
    private static bool StandsAlone(string block, int start, int end)
    {
        var before = block.AsSpan(0, start);
        var (previous, next) = (start > 0 ? block[start - 1] : ' ', end < block.Length ? block[end] : ' ');
        var followsWord = char.IsLetterOrDigit(previous) && before is not [.., '\\', 'n' or 'r' or 't'];
        var isInWord = end - start < ShortestWithinWord && (followsWord || char.IsLetterOrDigit(next));
        var isTag = (previous == '<' || before.EndsWith("</")) && next is '>' or ' ' or '/';
        return !isInWord && !isTag && !block.AsSpan(end).StartsWith("=\"");
    }

    private void Add(string value, Cut cut)
    {
        if (_keptChars > MostKeptChars)
        {
            _values.Clear();
            _lengths.Clear();
            (_filter, _keptChars) = (null, 0);
        }

        if (value.Length >= KeyLength && _values.TryAdd(value, cut))
        {
            var key = KeyOf(value, 0);
            var hash = WordKeys.Hash(key, HashBits);
            _filter ??= new ulong[1 << (HashBits - 6)];
            _filter[hash >> 6] |= 1UL << hash;
            (CollectionsMarshal.GetValueRefOrAddDefault(_lengths, (long)key, out _) ??= []).Add(-value.Length);
            _keptChars += value.Length;
        }
    }

    private (int Length, Cut First)? LongestAt(string block, int start)
    {
        var values = _values.GetAlternateLookup<ReadOnlySpan<char>>();

        // The lengths are kept negated, so that the longest comes first.
        foreach (var negated in _lengths.GetValueOrDefault((long)KeyOf(block, start)) ?? [])
        {
            var end = start - negated;
            if (
                end <= block.Length
                && values.TryGetValue(block.AsSpan(start..end), out var first)
                && StandsAlone(block, start, end)
            )
            {
                return (end - start, first);
            }
        }

        return null;
    }
}
