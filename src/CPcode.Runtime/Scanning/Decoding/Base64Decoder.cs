namespace CPcode.Scanning;

/// <summary>
/// Decodes a reading's runs of base64: text into a reading of its own, and files for the part's owner.
/// </summary>
internal sealed class Base64Decoder(Reading source, ScanContext context, Ledger ledger)
{
    private const int StepSize = 4096;
    private const int WordsBeforeRun = 48;

    private ReadingScanner? _decoded;
    private EncodedRun? _run;
    private byte[]? _bytes;
    private Base64Reader _reader;
    private Base64Content _content;
    private Stream? _file;
    private long _position;
    private long _nextAdvance;

    private static ReadOnlySpan<byte> ZlibHeader => [0x78, 0x9C];

    private bool HoldsText =>
        _content is Base64Content.Text or Base64Content.Utf16Text or Base64Content.Binary or Base64Content.Hex;

    public void Restart(long firstStart)
    {
        _file?.Dispose();
        (_position, _content, _file) = (firstStart, Base64Content.Unknown, null);
    }

    /// <summary>Decodes the source up to a position.</summary>
    /// <param name="limit">The position.</param>
    /// <param name="isLast">Whether the text ends there, and any run with it.</param>
    public void Decode(long limit, bool isLast)
    {
        var window = source.Window;
        var (index, to) = ((int)(_position - window.Origin), (int)(limit - window.Origin));
        while (index < to)
        {
            if (_content != Base64Content.Unknown)
            {
                ReadRun(ref index, to);
                continue;
            }

            index = source.Find(index, to, Base64Runs.IndexOf);
            index += index < to && !TryBeginRun(index) ? 1 : 0;
        }

        _position = window.Origin + index;
        if (isLast && _content != Base64Content.Unknown)
        {
            EndRun(index);
        }
    }

    /// <summary>Whether a source has decoded the run that a position lies in.</summary>
    private static bool IsInOuterRun(Reading reading, long position)
    {
        if (reading.Source is not { } outer)
        {
            return false;
        }

        position = reading.Map!.StartOf(position);
        return !outer.Runs.Overlapping(position, position + 1).IsEmpty || IsInOuterRun(outer, position);
    }

    private bool TryBeginRun(int index)
    {
        var start = source.Window.Origin + index;
        var text = source.Window.Text;
        var content = Base64Runs.ContentAt(text, index);
        if (
            IsInOuterRun(source, start)
            || (content is not (Base64Content.Hex or Base64Content.HexFile) && Base64Runs.FollowsEscape(text, index))
            || !context.AllowsDepth(source.Depth + 1)
        )
        {
            return false;
        }

        _content = content;
        _reader = new(_content);
        source.Runs.Add(new(start, long.MaxValue));
        if (!HoldsText)
        {
            // Pages and mails are full of icons, which are passed over where nothing can read files.
            _file = context.OpenEncodedFile(isRequired: _content != Base64Content.Icon);
            _file?.Write(_content == Base64Content.Deflate ? ZlibHeader : []);
            return true;
        }

        _decoded ??= new(context, source.OfBase64(context), ledger.ForBase64(out _run));
        _run?.Begin(source.OriginOf(start));
        _decoded.Begin();
        _nextAdvance = context.Sizes.Block;
        if (context.Rules.HasLabels)
        {
            LendName(index);
        }

        return true;
    }

    /// <summary>Names a run's text after the field that holds the run, or else after the words before it.</summary>
    private void LendName(int start)
    {
        var text = source.Window.Text;
        var end = text.Skip(text.Skip(start, FieldReader.Reach / 2, Chars.AnyBase64), 2, "="u8);
        var naming = source.Lookup.Find(source.Window.Origin + start, source.Window.Origin + end, rule: -1);
        if (naming.Exists && !naming.Field.Name.IsNeutral)
        {
            var syntax =
                naming.Field.Spelling.Syntax == FieldSyntax.Given ? FieldSyntax.Setting : naming.Field.Spelling.Syntax;
            _decoded!.Reading.Give(naming.Field.Name.Text.Span, syntax, isGuess: !naming.IsWhole);
            return;
        }

        var words = text.Before(start, WordsBeforeRun);
        _decoded!.Reading.Give(words[words.LastLineStart()..], FieldSyntax.Prose, isGuess: true);
    }

    private void ReadRun(ref int index, int to)
    {
        _bytes ??= new byte[StepSize];
        var bytes = _bytes.AsSpan(0, _reader.Read(source.Window.Text, ref index, to, _bytes));
        _file?.Write(bytes);
        if (HoldsText)
        {
            if (_decoded!.Reading.Window.End >= _nextAdvance)
            {
                _nextAdvance = _decoded.Reading.Window.End + context.Sizes.Block;
                _decoded.Advance();
            }

            _decoded.Write(bytes);
        }

        if (_reader.HasEnded)
        {
            EndRun(index);
        }
    }

    private void EndRun(int index)
    {
        var end = source.Window.Origin + index;
        source.Runs[source.Runs.Count - 1].End = end;
        if (HoldsText)
        {
            _decoded!.Finish();
            _run?.End(source.OriginOfEnd(end), context.Part);
        }

        Restart(_position);
    }
}
