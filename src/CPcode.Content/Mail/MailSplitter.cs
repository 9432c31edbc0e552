using System.Text;

namespace CPcode.Content.Mail;

/// <summary>
/// Cuts a file into mails. MimeKit's own mbox parser would cut at any line that starts
/// with "From ", and give up on what follows.
/// </summary>
internal sealed class MailSplitter(Stream source, CpContentOptions options)
{
    private const int LongestFieldName = 100;

    private readonly byte[] _buffer = new byte[64 << 10];
    private int _start;
    private int _end;
    private bool _isAtEnd;
    private Problem? _failure;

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
            var mail = TakeMail(isMbox);
            yield return ToMail(number, envelope, mail, isLast: Rest.IsEmpty);
        }
    }

    private IEnumerable<RawMail> SplitSession()
    {
        var (commands, hasMail) = TakeCommands();
        for (var number = 1; hasMail; number++)
        {
            var envelope = commands;
            var mail = TakeData();
            (commands, hasMail) = TakeCommands();
            yield return ToMail(number, hasMail ? envelope : envelope + commands, mail, isLast: !hasMail);
        }
    }

    private RawMail ToMail(int number, string envelope, Lines mail, bool isLast)
    {
        var failure = isLast ? _failure : null;
        var problem = mail.IsWhole ? failure : Buffering.TooLarge(options).Problem;
        return new(envelope, mail.Bytes, number == 1 && isLast ? "" : $"message {number}", problem);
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
    private Lines TakeData()
    {
        var mail = new Lines(options.BufferSizeLimit);
        for (Refill(); !Rest.IsEmpty; Refill())
        {
            var line = TakeLine();
            if (mail.IsAtLineStart && line.TrimEnd("\r\n"u8).SequenceEqual("."u8))
            {
                break;
            }

            mail.Add(mail.IsAtLineStart && line.StartsWith(".."u8) ? line[1..] : line);
        }

        return mail;
    }

    private Lines TakeMail(bool isMbox)
    {
        var mail = new Lines(options.BufferSizeLimit);
        for (Refill(); !Rest.IsEmpty; Refill())
        {
            if (isMbox && mail.IsAtLineStart && IsAtSeparator())
            {
                break;
            }

            mail.Add(TakeLine());
        }

        return mail;
    }

    private bool IsAtSeparator()
    {
        if (!Rest.StartsWith("From "u8))
        {
            return false;
        }

        var line = PeekLine();
        var next = Rest[line.Length..];
        var field = MailSyntax.FieldOf(Encoding.Latin1.GetString(next[..Math.Min(next.Length, LongestFieldName)]));
        var colon = line.IndexOf((byte)':');
        var hasTime = colon > 0 && char.IsAsciiDigit((char)line[colon - 1]);
        return field is not null
            && (hasTime || MailSyntax.IsKnown(field) || field.StartsWith("x-", StringComparison.Ordinal));
    }

    /// <summary>A line with its end, or as much of it as the buffer has.</summary>
    private ReadOnlySpan<byte> PeekLine()
    {
        var end = Rest.IndexOf((byte)'\n');
        return end >= 0 ? Rest[..(end + 1)] : Rest;
    }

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
            (_failure, _isAtEnd) = (failure.Problem, true);
        }
    }

    /// <summary>Collects the lines of one mail, as far as they fit.</summary>
    private sealed class Lines(int limit) : MemoryStream
    {
        public bool IsWhole { get; private set; } = true;

        public bool IsAtLineStart { get; private set; } = true;

        public ArraySegment<byte> Bytes => new(GetBuffer(), 0, (int)Length);

        public void Add(ReadOnlySpan<byte> line)
        {
            IsAtLineStart = line[^1] == '\n';
            IsWhole &= Length + line.Length <= limit;
            if (IsWhole)
            {
                Write(line);
            }
        }
    }
}
