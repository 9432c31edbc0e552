using System.Text.RegularExpressions;
using MimeKit.Text;

namespace CPcode.Content.Markup;

/// <summary>
/// Finds the texts of each token in the HTML again, since the tokenizer gives them decoded and without a position.
/// </summary>
internal sealed partial class HtmlTrails(string html)
{
    private int _line = 1;
    private int _lineStart;
    private int _position;
    private int _end;

    public SourceTrail Visible { get; } = new(html);

    public SourceTrail Markup { get; } = new(html);

    /// <summary>Moves on to the token that the tokenizer has just read.</summary>
    public void Begin(HtmlTokenizer tokenizer)
    {
        for (; _line < tokenizer.LineNumber; _line++)
        {
            _lineStart = html.IndexOf('\n', _lineStart) + 1;
        }

        // The tokenizer ends a text only once it has read the next token's bracket.
        _position = _end > 0 && html[_end - 1] == '<' ? _end - 1 : _end;
        _end = Math.Clamp(_lineStart + tokenizer.LinePosition - 1, _position, html.Length);
    }

    /// <summary>Passes what the token has next, and no text takes.</summary>
    public void Skip(string text)
    {
        var skipped = html.AsSpan(_position.._end).IndexOf(text, StringComparison.OrdinalIgnoreCase);
        _position += skipped < 0 ? 0 : skipped + text.Length;
    }

    /// <summary>Finds what the token has next, with its references and, in a link, its percent signs decoded.</summary>
    public void Take(SourceTrail trail, ReadOnlySpan<char> text, bool isLink = false)
    {
        // Scripts and styles have no references.
        if (html.AsSpan(_position.._end).StartsWith(text) && !isLink && _end - _position <= text.Length + 1)
        {
            Copy(trail, text.Length);
            return;
        }

        while (!text.IsEmpty && _position < _end)
        {
            var (length, decoded) = EscapeHere(isLink);
            if (length > 0 && text.StartsWith(decoded))
            {
                trail.Decode(decoded, _position, length);
                _position += length;
                text = text[decoded.Length..];
            }
            else if (CommonLength(text) is > 0 and var common)
            {
                Copy(trail, common);
                text = text[common..];
            }
            else
            {
                _position++;
            }
        }

        // What was not found is placed at the token's end, so that later tokens are still right.
        trail.Decode(text, _end, 0);
    }

    [GeneratedRegex(@"\G(?:&#?[0-9A-Za-z]{1,32};?|%[0-7][0-9A-Fa-f]|(?:%[89A-Fa-f][0-9A-Fa-f]){1,12})")]
    private static partial Regex Escape();

    private void Copy(SourceTrail trail, int length)
    {
        trail.Copy(_position, length);
        _position += length;
    }

    /// <summary>How far a text agrees with the HTML, up to the next possible escape.</summary>
    private int CommonLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && _position + length < _end && text[length] == html[_position + length])
        {
            length++;
            if (_position + length < _end && html[_position + length] is '&' or '%')
            {
                break;
            }
        }

        return length;
    }

    private (int Length, string Decoded) EscapeHere(bool isLink)
    {
        var mayBeOne = html[_position] == '&' || (isLink && html[_position] == '%');
        if (!mayBeOne || Escape().Match(html, _position) is not { Success: true, Value: var spelling })
        {
            return (0, "");
        }

        var decoded = spelling[0] == '&' ? HtmlUtils.HtmlDecode(spelling) : Uri.UnescapeDataString(spelling);

        // A reference needs no semicolon, so of "&nbsp45" the digits are not part of it.
        var rest = 0;
        while (rest < decoded.Length - 1 && decoded[^(rest + 1)] == spelling[^(rest + 1)])
        {
            rest++;
        }

        return (Math.Min(spelling.Length - rest, _end - _position), decoded[..^rest]);
    }
}
