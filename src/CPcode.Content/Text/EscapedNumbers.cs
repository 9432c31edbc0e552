using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Content;

/// <summary>
/// Collects the long numbers that escapes hide in a text, decoded, with the words around them and each on its own line number.
/// The text itself is scanned as it is, so that its offsets stay the file's own.
/// </summary>
/// <param name="mostBytes">The memory that they may take.</param>
internal sealed partial class EscapedNumbers(int mostBytes)
{
    private const int LongestLabel = 48;

    private readonly StringBuilder _text = new();
    private long _linesAhead;
    private bool? _isWatched;

    public bool IsOverfull { get; private set; }

    /// <summary>Takes the next block, which does not end within a number.</summary>
    public void Observe(ReadOnlySpan<byte> utf8)
    {
        // Prose and tables are spared the search.
        if (
            !(
                _isWatched ??=
                    utf8.IndexOf("\":"u8) >= 0
                    || utf8.IndexOf("</"u8) >= 0
                    || utf8.IndexOf("/>"u8) >= 0
                    || Escapes.IndexNearDigit(utf8) >= 0
            )
        )
        {
            return;
        }

        while (!IsOverfull && Escapes.IndexNearDigit(utf8) is >= 0 and var escape)
        {
            var start = utf8[..escape].LastIndexOf((byte)'\n') + 1;
            var end = utf8[escape..].IndexOf((byte)'\n') is >= 0 and var length ? escape + length : utf8.Length;
            _linesAhead += utf8[..start].Count((byte)'\n');
            Collect(utf8[start..end]);
            utf8 = utf8[end..];
        }

        _linesAhead += utf8.Count((byte)'\n');
    }

    public override string ToString() => _text.ToString();

    /// <summary>Where the words beside a number end. Another number or an address would be found twice.</summary>
    private static int Reach(string text, int from, int step)
    {
        var index = from;
        while (
            index >= 0
            && index < text.Length
            && Math.Abs(index - from) < LongestLabel
            && text[index] is not ('\r' or '@')
            && !char.IsDigit(text[index])
        )
        {
            index += step;
        }

        return index;
    }

    [GeneratedRegex(@"(?<![\dA-Za-z])[A-Z]{0,4}\d(?:[\p{Zs}\p{Pd}\p{Cf}./\u2212]?[\dA-Z]){7,}")]
    private static partial Regex Number();

    private void Collect(ReadOnlySpan<byte> line)
    {
        var (text, hidden) = Escapes.Decode(line);
        foreach (var number in Number().EnumerateMatches(text))
        {
            var (start, end) = (number.Index, number.Index + number.Length);
            var first = hidden.BinarySearch(start) is var found && found < 0 ? ~found : found;
            if (first < hidden.Count && hidden[first] < end)
            {
                Add(text.AsSpan((Reach(text, start - 1, -1) + 1)..Reach(text, end, 1)));
            }
        }
    }

    private void Add(ReadOnlySpan<char> passage)
    {
        IsOverfull |= (_text.Length + _linesAhead + passage.Length) * sizeof(char) > mostBytes;
        if (!IsOverfull)
        {
            _text
                .Append(_linesAhead == 0 && _text.Length > 0 ? " | " : "")
                .Append('\n', (int)_linesAhead)
                .Append(passage);
            _linesAhead = 0;
        }
    }
}
