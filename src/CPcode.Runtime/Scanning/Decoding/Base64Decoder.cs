namespace CPcode.Scanning;

/// <summary>Decodes a reading's runs of base64, in step with its hits: text into a reading of its own, and files for the part's owner.</summary>
internal sealed class Base64Decoder(Reading source, ScanContext context)
{
    private const int StepSize = 4096;

    private Reading? _decoded;
    private byte[]? _bytes;
    private Base64Reader _reader;
    private Stream? _file;
    private long _position;
    private bool _isInRun;

    /// <summary>The reading of the run that is under way, if that holds text.</summary>
    public Reading? Run { get; private set; }

    public void Restart(long firstStart)
    {
        _file?.Dispose();
        (_position, _isInRun, Run, _file) = (firstStart, false, null, null);
    }

    /// <summary>Decodes the source up to an index of its window.</summary>
    public void Advance(int to)
    {
        var window = source.Window;
        var index = (int)(_position - window.Origin);
        while (index < to)
        {
            if (!_isInRun)
            {
                (index, var content) = Base64Runs.Find(window.PaddedText, window.Length, index, to);
                if (content != Base64Content.Unknown && !TryBeginRun(index, content))
                {
                    index++;
                }

                continue;
            }

            _bytes ??= new byte[StepSize];
            var bytes = _bytes.AsSpan(0, _reader.Read(window.Text, ref index, to, _bytes));
            Run?.Write(bytes);
            _file?.Write(bytes);
            if (_reader.HasEnded)
            {
                EndRun(index);
            }
        }

        _position = window.Origin + index;
    }

    /// <summary>Ends a run that the text ends in.</summary>
    public void Finish()
    {
        if (_isInRun)
        {
            EndRun((int)(_position - source.Window.Origin));
        }
    }

    private bool TryBeginRun(int start, Base64Content content)
    {
        source.CatchUpSources(start);
        var origin = source.OriginOf(source.Window.Origin + start);
        if (origin < source.Ledger.DecodedUntil || !context.AllowsDepth(source.Depth + 1))
        {
            return false;
        }

        (_isInRun, _reader) = (true, new(content));
        source.Ledger.BeginRun(origin);
        if (content == Base64Content.File)
        {
            _file = context.OpenEncodedFile();
            return true;
        }

        _decoded ??= source.CreateForBase64();
        Run = _decoded;
        Run.Begin(0);
        source.Labels.LendFieldName(start, Run);
        return true;
    }

    private void EndRun(int end)
    {
        Run?.Finish();
        source.Ledger.EndRun(source.OriginOfEnd(source.Window.Origin + end));
        Restart(_position);
    }
}
