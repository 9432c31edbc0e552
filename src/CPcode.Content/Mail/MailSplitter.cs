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
        return SmtpTranscript.Starts(Encoding.UTF8.GetString(Rest)) ? SplitSession() : SplitMailbox();
    }

    private IEnumerable<RawMail> SplitMailbox()
    {
        var isMbox = Rest.StartsWith("From "u8);
        for (var number = 1; number == 1 || !Rest.IsEmpty; number++)
        {
            var envelope = MailSyntax.IsEnvelope(Encoding.UTF8.GetString(PeekLine()))
                ? Encoding.UTF8.GetString(TakeLine())
                : "";
            var (bytes, isWhole) = TakeMail(isMbox);
            yield return ToMail(number, envelope, bytes, isWhole, isLast: Rest.IsEmpty);
        }
    }

    private IEnumerable<RawMail> SplitSession()
    {
        var (commands, hasMail) = TakeCommands();
        for (var number = 1; hasMail; number++)
        {
            var envelope = commands;
            var (bytes, isWhole) = TakeData();
            (commands, hasMail) = TakeCommands();
            yield return ToMail(number, hasMail ? envelope : envelope + commands, bytes, isWhole, isLast: !hasMail);
        }
    }

    private RawMail ToMail(int number, string envelope, ArraySegment<byte> bytes, bool isWhole, bool isLast)
    {
        var failure = isLast ? _failure : null;
        var problem = isWhole ? failure : Buffering.TooLarge(options).Message;
        return new(envelope, bytes, number == 1 && isLast ? "" : $"message {number}", problem);
    }

    /// <summary>The lines up to a session's next mail, and whether there is one.</summary>
    private (string Commands, bool HasMail) TakeCommands()
    {
        var (commands, isAfterData) = (new StringBuilder(), false);
        for (Refill(); !Rest.IsEmpty; Refill())
        {
            var line = Encoding.UTF8.GetString(PeekLine());
            if (isAfterData && !SmtpTranscript.IsGoAhead(line))
            {
                return (commands.ToString(), true);
            }

            if (commands.Length > options.BufferSizeLimit || BinaryData.IsIn(PeekLine()))
            {
                _failure ??= "The rest of the file is no SMTP session, and was not read.";
                break;
            }

            TakeLine();
            commands.Append(line);
            isAfterData |= SmtpTranscript.IsData(line);
        }

        return (commands.ToString(), false);
    }

    /// <summary>A dot alone ends the mail, and any other line that starts with a dot has been given a second.</summary>
    private (ArraySegment<byte> Bytes, bool IsWhole) TakeData()
    {
        var (mail, isWhole, isAtLineStart) = (new MemoryStream(), true, true);
        for (Refill(); !Rest.IsEmpty; Refill())
        {
            var line = TakeLine();
            if (isAtLineStart && line.TrimEnd("\r\n"u8).SequenceEqual("."u8))
            {
                break;
            }

            line = isAtLineStart && line.StartsWith(".."u8) ? line[1..] : line;
            isAtLineStart = line[^1] == '\n';
            isWhole &= mail.Length + line.Length <= options.BufferSizeLimit;
            mail.Write(isWhole ? line : []);
        }

        return (new(mail.GetBuffer(), 0, (int)mail.Length), isWhole);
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
