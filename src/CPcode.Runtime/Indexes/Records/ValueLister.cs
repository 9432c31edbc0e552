using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CPcode.Patterns;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>Some words of a text that may be an indexed value, and the hash of their form.</summary>
internal readonly record struct Candidate(int Start, int End, ulong Hash);

/// <summary>
/// Lists the runs of words in a text that have the shape of an indexed value, in order of their starts.
/// </summary>
/// <param name="keys">The index's keys.</param>
/// <param name="shapes">What its values look like.</param>
/// <param name="reorders">Whether a date or a name may have its words in another order.</param>
internal sealed class ValueLister(IndexKeys keys, ValueShapes shapes, bool reorders)
{
    private const int MostWordsInName = 3;

    // Hexadecimal and base64 are full of short words. A value this long may touch
    // a word on one side, as in SSN536904399.
    private const int ShortestThatMayTouch = 6;

    private static readonly ByteSet Separators = Chars.Of(",;|\t\" \r\n");

    private readonly WordList _words = new(shapes.HasLetters || reorders ? WordChoice.All : WordChoice.Numbers);
    private readonly List<Candidate> _found = [];

    /// <summary>The candidates that start in a range, and some beside it. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Candidate> In(ReadOnlySpan<byte> text, int from, int to)
    {
        _found.Clear();
        if (shapes.Longest == 0)
        {
            return [];
        }

        // With these margins, a word that is cut belongs to no candidate that starts in the range.
        var ahead = (ValueForms.MostGrowth * shapes.Longest) + (2 * ValueForms.LongestGap);
        _words.Read(text, Math.Max(0, from - ValueForms.LongestGap), Math.Min(text.Length, to + ahead));
        var words = _words.All;
        var shortest = reorders ? Math.Min(shapes.Shortest, WrittenDate.ShortestWritten) : shapes.Shortest;
        for (int first = 0, last = 0; last < words.Length; last++)
        {
            if (last + 1 < words.Length && AreJoined(text, words[last].End, words[last + 1].Start))
            {
                continue;
            }

            if (words[last].FormEnd - words[first].FormStart >= shortest)
            {
                AddChain(text, words[first..(last + 1)], shortest);
            }

            first = last + 1;
        }

        return CollectionsMarshal.AsSpan(_found);
    }

    /// <summary>
    /// Whether a run stands by itself, and is no piece of a word or of a number such as <c>10.53.6.90.4399</c>.
    /// </summary>
    private static bool IsWhole(ReadOnlySpan<byte> text, ReadOnlySpan<Word> run, int length)
    {
        var (start, end) = (run[0].Start, run[^1].End);
        var (before, after) = (text.At(start - 1), text.At(end));
        var hasDotsBefore = before == '.' && text.At(run[0].End) == '.' && char.IsAsciiDigit(text.At(start - 2));
        var hasDotsAfter = after == '.' && text.At(run[^1].Start - 1) == '.' && char.IsAsciiDigit(text.At(end + 1));
        if (run.Length > 1 && (hasDotsBefore || hasDotsAfter))
        {
            return false;
        }

        // In Chinese, a number always touches its neighbours.
        var touchesBefore = char.IsAsciiLetterOrDigit(before) && text[start] < 0x80;
        var touchesAfter = char.IsAsciiLetterOrDigit(after) && text[end - 1] < 0x80;
        return length >= ShortestThatMayTouch ? !(touchesBefore && touchesAfter) : !(touchesBefore || touchesAfter);
    }

    /// <summary>
    /// Whether a gap is that of <c>March 2, 1984</c>, or lies between the cells of a name. Cells of numbers stay apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool PartsWords(ReadOnlySpan<byte> text, int start, int end)
    {
        var partsNumbers = char.IsAsciiDigit((char)text[start - 1]) && char.IsAsciiDigit((char)text[end]);
        return (!partsNumbers || text[start..end] is [(byte)',', <= (byte)' ', ..])
            && text.Skip(start, ValueForms.LongestGap, Separators) == end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreJoined(ReadOnlySpan<byte> text, int gapStart, int gapEnd) =>
        shapes.IsGap(text, gapStart, gapEnd) || (reorders && PartsWords(text, gapStart, gapEnd));

    /// <summary>Adds the candidates among words whose gaps could all lie within a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChain(ReadOnlySpan<byte> text, ReadOnlySpan<Word> words, int shortest)
    {
        var forms = _words.Forms;
        for (; !words.IsEmpty && words[^1].FormEnd - words[0].FormStart >= shortest; words = words[1..])
        {
            var form = forms[words[0].FormStart..words[0].FormEnd];
            AddRuns(text, words, words[0].FormStart, shortest);
            if (form[0] == '0' && form.IndexOfAnyExcept((byte)'0') is > 0 and var zeros)
            {
                AddRuns(text, words, words[0].FormStart + zeros, ValueForms.ShortestWithoutZeros);
            }

            if (reorders && WrittenDate.Read(words, forms) is { } date)
            {
                AddDate(date, words[0].Start, words[WrittenDate.Words - 1].End);
            }
        }
    }

    /// <summary>Adds the candidates that start with the first of some words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRuns(ReadOnlySpan<byte> text, ReadOnlySpan<Word> words, int formStart, int shortest)
    {
        var forms = _words.Forms;
        var shape = default(Shape);
        for (var last = 0; last < words.Length; last++)
        {
            shape = shape.Then(
                words[last].FormEnd - formStart - shape.Length,
                WordList.IsDigit(forms[words[last].FormStart])
            );
            var isTooLong = shape.Length > ValueForms.Longest || (shape.Digits == 0 && last >= shapes.MostWords);
            if (!shapes.MayStart(shape) || isTooLong)
            {
                return;
            }

            if (shape.Length >= shortest && shapes.MayBe(shape, isOneWord: last == 0))
            {
                Add(text, words[..(last + 1)], forms.Slice(formStart, shape.Length), hasDigits: shape.Digits != 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<byte> text, ReadOnlySpan<Word> run, ReadOnlySpan<byte> form, bool hasDigits)
    {
        if (!IsWhole(text, run, form.Length) || (!shapes.HasIpAddresses && ValueForms.IsIpAddress(text, run)))
        {
            return;
        }

        _found.Add(new(run[0].Start, run[^1].End, keys.Hash.Of(ValueForms.WithoutZeros(form))));
        if (reorders && !hasDigits && run.Length is > 1 and <= MostWordsInName)
        {
            AddTurned(form, run[0].FormLength);
        }
    }

    /// <summary>
    /// Adds the last candidate again with its first word at the end, so that <c>Smith, John</c> is <c>John Smith</c>.
    /// </summary>
    private void AddTurned(ReadOnlySpan<byte> form, int firstLength)
    {
        Span<byte> turned = stackalloc byte[form.Length];
        form[firstLength..].CopyTo(turned);
        form[..firstLength].CopyTo(turned[^firstLength..]);
        _found.Add(_found[^1] with { Hash = keys.Hash.Of(turned) });
    }

    private void AddDate(WrittenDate date, int start, int end)
    {
        _found.Add(new(start, end, date.Hash(keys)));
        if (date.IsAmbiguous)
        {
            _found.Add(new(start, end, date.Swapped().Hash(keys)));
        }
    }
}
