using System.Buffers;
using System.Globalization;
using System.Text;

namespace CPcode.Content.Rtf;

internal enum RtfToken
{
    GroupStart,
    GroupEnd,

    /// <summary>A control word, or a control symbol such as <c>\~</c>.</summary>
    Word,
    Text,

    /// <summary>One byte of text that was written in hexadecimal.</summary>
    Escape,
    Binary,
}

/// <summary>
/// Cuts RTF into braces, control words and bytes. Line ends in the file mean nothing, and are dropped.
/// </summary>
internal sealed class RtfTokenizer(ReadOnlyMemory<byte> file)
{
    private static readonly SearchValues<byte> TextEnds = SearchValues.Create("{}\\\r\n\0"u8);

    private readonly byte[] _escaped = new byte[1];
    private ReadOnlyMemory<byte> _rest = file;

    public RtfToken Token { get; private set; }

    public string Word { get; private set; } = "";

    public int? Number { get; private set; }

    public ReadOnlyMemory<byte> Bytes { get; private set; }

    public ReadOnlySpan<byte> Rest => _rest.Span;

    public bool Advance()
    {
        _rest = _rest.TrimStart("\r\n\0"u8);
        switch (Rest)
        {
            case [] or [(byte)'\\']:
                return false;
            case [(byte)'{', ..]:
                Take(RtfToken.GroupStart, 1);
                break;
            case [(byte)'}', ..]:
                Take(RtfToken.GroupEnd, 1);
                break;
            case [(byte)'\\', ..]:
                _rest = _rest[1..];
                TakeControl();
                break;
            default:
                var length = Rest.IndexOfAny(TextEnds);
                Take(RtfToken.Text, length < 0 ? Rest.Length : length);
                break;
        }

        return true;
    }

    private void Take(RtfToken token, int length)
    {
        (Token, Bytes) = (token, _rest[..length]);
        _rest = _rest[length..];
    }

    private void TakeControl()
    {
        var first = (char)Rest[0];
        if (char.IsAsciiLetter(first))
        {
            TakeWord();
        }
        else if (first is '\\' or '{' or '}')
        {
            Take(RtfToken.Text, 1);
        }
        else if (first == '\'' && TryDecodeEscape())
        {
            Take(RtfToken.Escape, 3);
            Bytes = _escaped;
        }
        else
        {
            Take(RtfToken.Word, 1);
            (Word, Number) = (first is '\r' or '\n' ? "par" : first.ToString(), null);
        }
    }

    private bool TryDecodeEscape() =>
        Rest.Length >= 3 && Convert.FromHexString(Rest[1..3], _escaped, out _, out _) == OperationStatus.Done;

    private void TakeWord()
    {
        var rest = Rest;
        var letters = 0;
        while (letters < rest.Length && char.IsAsciiLetter((char)rest[letters]))
        {
            letters++;
        }

        var end = rest[letters..] is [(byte)'-', >= (byte)'0' and <= (byte)'9', ..] ? letters + 1 : letters;
        while (end < rest.Length && char.IsAsciiDigit((char)rest[end]))
        {
            end++;
        }

        Word = Encoding.ASCII.GetString(rest[..letters]);
        Number = int.TryParse(rest[letters..end], CultureInfo.InvariantCulture, out var number) ? number : null;
        Take(RtfToken.Word, rest[end..].StartsWith((byte)' ') ? end + 1 : end);
        if (Word == "bin")
        {
            Take(RtfToken.Binary, Math.Clamp(Number ?? 0, 0, _rest.Length));
        }
    }
}
