using System.Buffers;
using System.Runtime.InteropServices;

namespace CPcode.Indexes;

/// <summary>
/// Lists what may be an indexed mail address, around each <c>@</c> of a text and in order of their starts.
/// </summary>
/// <remarks>
/// A dot may be part of an address or not, so each word before the @ may be its first, and each after it its last.
/// </remarks>
internal sealed class AddressLister(IndexKeys keys, ValueShapes shapes)
{
    private const int LongestMailbox = 64;

    private static readonly SearchValues<byte> InAddress = SearchValues.Create([
        .. Enumerable
            .Range(0, 256)
            .Where(value => value > 127 || char.IsAsciiLetterOrDigit((char)value) || "._+-'".Contains((char)value))
            .Select(value => (byte)value),
    ]);

    private readonly WordList _words = new();
    private readonly List<Candidate> _found = [];

    /// <summary>Whether a cell is an address that this would list.</summary>
    public static bool IsAddress(ReadOnlySpan<byte> cell) =>
        cell.IndexOf((byte)'@') is > 0 and <= LongestMailbox and var at
        && cell.Length <= ValueForms.Longest
        && !cell[..at].ContainsAnyExcept(InAddress)
        && !cell[(at + 1)..].ContainsAnyExcept(InAddress);

    /// <summary>The candidates that start in a range, and some beside it. They are valid until the next call.</summary>
    public ReadOnlySpan<Candidate> In(ReadOnlySpan<byte> text, int from, int to)
    {
        _found.Clear();
        var end = shapes.HasAddresses ? Math.Min(text.Length, to + LongestMailbox) : 0;
        for (
            var position = Math.Max(0, from - ValueForms.LongestGap);
            position < end && text[position..end].IndexOf((byte)'@') is >= 0 and var distance;

        )
        {
            var at = position + distance;
            var before = text[Math.Max(position, at - LongestMailbox)..at];
            var after = text[(at + 1)..Math.Min(text.Length, at + 1 + ValueForms.Longest)];
            var start = at - before.Length + before.LastIndexOfAnyExcept(InAddress) + 1;
            _words.Read(
                text,
                start,
                at + 1 + (after.IndexOfAnyExcept(InAddress) is >= 0 and var length ? length : after.Length)
            );
            AddAround(at);
            position = at + 1;
        }

        return CollectionsMarshal.AsSpan(_found);
    }

    private void AddAround(int at)
    {
        var words = _words.All;
        var domain = 0;
        while (domain < words.Length && words[domain].Start < at)
        {
            domain++;
        }

        foreach (var first in words[..domain])
        {
            foreach (var last in words[domain..])
            {
                _found.Add(new(first.Start, last.End, keys.Hash.Of(_words.Forms[first.FormStart..last.FormEnd])));
            }
        }
    }
}
