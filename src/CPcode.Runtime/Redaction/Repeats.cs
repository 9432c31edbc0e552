using System.Text;

namespace CPcode.Redaction;

/// <summary>
/// Finds the secrets of one document where they stand again, also with nothing there to point them out.
/// </summary>
/// <example>In <c>password=Tq7x... retrying with Tq7x...</c> only the first has a label.</example>
/// <param name="isUtf8">Whether each char of a block stands for a byte.</param>
internal sealed class Repeats(bool isUtf8)
{
    // A shorter value counts only as a whole word.
    private const int ShortestWithinWord = 10;

    // A stream that is followed for ever must not fill the memory.
    private const int MostKeptChars = 32 * 1024 * 1024;

    // Each takes about 500 bytes.
    private const int MostKeptValues = 200_000;

    private KnownValues? _values;
    private int _keptValues;
    private long _keptChars;

    public bool IsEmpty => _values is null;

    /// <summary>Whether there were too many secrets to keep, so that one may have stood again unnoticed.</summary>
    public bool HasForgotten { get; private set; }

    /// <summary>Bounds the memory, for a text whose findings have no limit.</summary>
    public void ForgetIfMany()
    {
        if (_keptValues > MostKeptValues)
        {
            Forget();
        }
    }

    /// <summary>
    /// Notes the values of those cuts that hide secrets, as they were written, decoded, and escaped for JSON.
    /// </summary>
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
    public List<Cut> In(string block, long origin) => _values?.In(block, origin) ?? [];

    /// <summary>
    /// Whether a value stands by itself, and is not the name of a tag or of a setting, which must stay valid.
    /// </summary>
    private static bool StandsAlone(string block, int start, int end)
    {
        var before = block.AsSpan(0, start);
        var (previous, next) = (start > 0 ? block[start - 1] : ' ', end < block.Length ? block[end] : ' ');
        var followsWord = char.IsLetterOrDigit(previous) && before is not [.., '\\', 'n' or 'r' or 't'];
        var isInWord = end - start < ShortestWithinWord && (followsWord || char.IsLetterOrDigit(next));
        var isTag = (previous == '<' || before.EndsWith("</")) && next is '>' or ' ' or '/';
        return !isInWord && !isTag && !block.AsSpan(end).StartsWith("=\"");
    }

    private void Forget() => (_values, _keptChars, _keptValues, HasForgotten) = (null, 0, 0, true);

    private void Add(string value, Cut cut)
    {
        if (_keptChars > MostKeptChars)
        {
            Forget();
        }

        if (value.Length >= KnownValues.KeyLength && (_values ??= new(StandsAlone)).Add(value, cut))
        {
            _keptChars += value.Length;
            _keptValues++;
        }
    }
}
