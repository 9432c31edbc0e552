using System.Globalization;

namespace CPcode.Redaction;

/// <summary>
/// Clears an ordinary log entry with one scan, where <see cref="NamedValues"/> takes one for each value. The message,
/// the names and the values are written below each other. If that text has no label and no hit, none of them has one.
/// </summary>
/// <param name="buffer">Room for the text. An entry that does not fit is not cleared.</param>
internal ref struct EntryScreen(Span<char> buffer)
{
    public const int BufferLength = 1024;

    // One line break would not do, since base64 and quoted-printable text go on in the next line.
    private const string Gap = "\n\n";

    private readonly Span<char> _buffer = buffer;
    private int _length;

    /// <summary>Adds a name and its value, or gives false where the entry needs the full check.</summary>
    public bool TryAdd(string name, object? value) =>
        TryWrite(Gap) && TryWrite(name) && TryWrite(Gap) && TryWrite(value);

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

    public readonly bool IsClean(CpRedactor redactor) => redactor.Scanner.HasNothingToJudge(_buffer[.._length]);
}
