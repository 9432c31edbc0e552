using System.Buffers;
using System.Globalization;

namespace CPcode.Redaction;

/// <summary>
/// Clears an ordinary log entry with one scan, where <see cref="NamedValues"/> takes one for each value. The values
/// that the message does not show, and the names that have a label, are written after it. If that text has no hit, nor
/// has any value.
/// </summary>
/// <param name="redactor">The logs' redactor.</param>
/// <param name="buffer">Room for the text. An entry that does not fit is not cleared.</param>
internal ref struct EntryScreen(CpRedactor redactor, Span<char> buffer)
{
    public const int BufferLength = 1024;

    // One line break would not do, since base64 and quoted-printable text go on in the next line.
    private const string Gap = "\n\n";

    // Words and numbers have no escapes, whose meaning could depend on the text around them.
    private static readonly SearchValues<char> Wording = SearchValues.Create(
        " -.0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    );

    private readonly PlainTexts _plainTexts = redactor.PlainTexts;
    private readonly Span<char> _buffer = buffer;
    private int _length;

    /// <summary>Adds a value after the message, or gives false where the entry needs the full check.</summary>
    public bool TryAdd(string name, object? value)
    {
        var hasRoom = _plainTexts.ContainsName(name) || (TryWrite(Gap) && TryWrite(name) && TryWrite(Gap));
        var end = _length;
        if (!hasRoom || !TryWrite(Gap) || !TryWrite(value))
        {
            return false;
        }

        var text = _buffer[(end + Gap.Length).._length];
        if (text.ContainsAnyExcept(Wording))
        {
            return TryWrite(Gap);
        }

        // Each further line costs as much as a short scan, so words go on in the same one.
        _buffer.Slice(end, Gap.Length).Fill(' ');
        _length = Shows(_buffer[..end], text) ? end : _length;

        return true;
    }

    /// <summary>Adds to the message, which comes first, or gives false where the entry needs the full check.</summary>
    public bool TryWrite(object? value)
    {
        switch (value)
        {
            case null:
                return true;
            case string text:
                return TryWrite(text);
            case bool flag:
                return TryWrite(flag ? bool.TrueString : bool.FalseString);
            case int or long or double or decimal or float or Enum or Guid or DateTime or DateTimeOffset or TimeSpan:
                var fits = ((ISpanFormattable)value).TryFormat(
                    _buffer[_length..],
                    out var written,
                    default,
                    CultureInfo.InvariantCulture
                );
                _length += written;
                return fits;
            default:
                return false;
        }
    }

    /// <inheritdoc cref="TryWrite(object)"/>
    public bool TryWrite(string text)
    {
        var fits = text.TryCopyTo(_buffer[_length..]);
        _length += fits ? text.Length : 0;
        return fits;
    }

    public readonly bool IsClean() => redactor.Scanner.HasNothingToJudge(_buffer[.._length], mayHaveLabels: true);

    /// <summary>Whether a text has a value between spaces, where the value has the same hits as by itself.</summary>
    private static bool Shows(ReadOnlySpan<char> text, ReadOnlySpan<char> value)
    {
        var start = text.IndexOf(value);
        return start >= 0 && text[..start] is [] or [.., ' '] && text[(start + value.Length)..] is [] or [' ', ..];
    }
}
