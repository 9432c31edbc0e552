using System.Text;

namespace CPcode.Content.Mail;

/// <summary>Cuts a file into mails. MimeKit's own mbox parser would cut at any line that starts with "From ", and give up on what follows.</summary>
internal sealed class MailSplitter(Stream source, CpContentOptions options)
{
    private readonly byte[] _buffer = new byte[64 << 10];
    private int _start;
    private int _end;
    private bool _isAtEnd;
    private string? _failure;

    private ReadOnlySpan<byte> Rest => _buffer.AsSpan(_start.._end);

    public IEnumerable<RawMail> Split()
    {
        Refill();
        _start += Rest.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        _start = _end - Rest.TrimStart(" \t\r\n"u8).Length;
        var isMbox = Rest.StartsWith("From "u8);
        for (var number = 1; number == 1 || !Rest.IsEmpty; number++)
        {
            var envelope = MailSyntax.IsEnvelope(Encoding.UTF8.GetString(PeekLine()))
                ? Encoding.UTF8.GetString(TakeLine())
                : "";
            var (bytes, isWhole) = TakeMail(isMbox);
            var problem =
                !isWhole ? Buffering.TooLarge(options).Message
                : Rest.IsEmpty ? _failure
                : null;
            yield return new(envelope, bytes, number == 1 && Rest.IsEmpty ? "" : $"message {number}", problem);
        }
    }

    private (ArraySegment<byte> Bytes, bool IsWhole) TakeMail(bool isMbox)
    {
        var (mail, isWhole, isAtLineStart) = (new MemoryStream(), true, true);
        for (Refill(); !Rest.IsEmpty && !(isMbox && isAtLineStart && IsAtSeparator()); Refill())
        {
            var line = TakeLine();
            isAtLineStart = line[^1] == '\n';
            isWhole &= mail.Length + line.Length <= options.BufferSizeLimit;
            mail.Write(isWhole ? line : []);
        }

        return (new(mail.GetBuffer(), 0, (int)mail.Length), isWhole);
    }

    private bool IsAtSeparator()
    {
        if (!Rest.StartsWith("From "u8))
        {
            return false;
        }

        var line = PeekLine();
        var next = Rest[line.Length..];
        var field = MailSyntax.FieldOf(Encoding.Latin1.GetString(next[..Math.Min(next.Length, 100)]));
        var hasTime = line.IndexOf((byte)':') is > 0 and var colon && char.IsAsciiDigit((char)line[colon - 1]);
        return field is not null
            && (hasTime || MailSyntax.IsKnown(field) || field.StartsWith("x-", StringComparison.Ordinal));
    }

    /// <summary>A line with its end, or as much of it as the buffer has.</summary>
    private ReadOnlySpan<byte> PeekLine() => Rest.IndexOf((byte)'\n') is >= 0 and var end ? Rest[..(end + 1)] : Rest;

    private ReadOnlySpan<byte> TakeLine()
    {
        var line = PeekLine();
        _start += line.Length;
        return line;
    }

    /// <summary>Keeps enough ahead to see a separator and the line after it.</summary>
    private void Refill()
    {
        if (_isAtEnd || Rest.Length >= _buffer.Length / 8)
        {
            return;
        }

        Rest.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        try
        {
            while (!_isAtEnd && _end < _buffer.Length)
            {
                var count = source.Read(_buffer.AsSpan(_end));
                (_end, _isAtEnd) = (_end + count, count == 0);
            }
        }
        catch (UnreadableException failure)
        {
            (_failure, _isAtEnd) = (failure.Message, true);
        }
    }
}
