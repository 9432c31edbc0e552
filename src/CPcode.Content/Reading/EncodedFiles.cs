namespace CPcode.Content;

/// <summary>
/// Holds the files that the scanner finds in base64 within a message's texts, until they are read as further parts.
/// </summary>
internal sealed class EncodedFiles(CpContentOptions options)
{
    private readonly Queue<File> _waiting = [];
    private long _heldBytes;
    private int _count;
    private int _enumerations;

    /// <summary>
    /// Takes a file from a text. Once all parts have been given there is no one left to read it, so the result is null.
    /// </summary>
    public Stream? Open(ReadContext text)
    {
        if (_enumerations == 0 || _waiting.Count >= options.EntryLimit)
        {
            return null;
        }

        _count++;
        var file = new File(this, text, $"base64 {_count}");
        _waiting.Enqueue(file);
        return file;
    }

    /// <summary>Gives each part, and after it those of the files that were found in it.</summary>
    public IEnumerable<CpPart> Follow(IEnumerable<CpPart> parts)
    {
        _enumerations++;
        try
        {
            foreach (var part in parts)
            {
                yield return part;
                if (_waiting.Count == 0)
                {
                    continue;
                }

                File[] files = [.. _waiting];
                _waiting.Clear();
                foreach (var nested in files[0].Text.ReadEach(files, Read))
                {
                    yield return nested;
                }
            }
        }
        finally
        {
            _enumerations--;
        }
    }

    private IEnumerable<CpPart> Read(File file)
    {
        var bytes = file.ToArray();
        _heldBytes -= bytes.Length;
        return file.Text.ReadNested(file.Place, () =>
            file.IsTooLarge ? throw Buffering.TooLarge(options) : new MemoryStream(bytes)
        );
    }

    private bool TryHold(int bytes)
    {
        if (_heldBytes + bytes > options.BufferSizeLimit)
        {
            return false;
        }

        _heldBytes += bytes;
        return true;
    }

    private sealed class File(EncodedFiles owner, ReadContext text, string place) : MemoryStream
    {
        public ReadContext Text => text;

        public string Place => place;

        public bool IsTooLarge { get; private set; }

        public override void Write(byte[] buffer, int offset, int count)
        {
            IsTooLarge = IsTooLarge || !owner.TryHold(count);
            base.Write(buffer, offset, IsTooLarge ? 0 : count);
        }
    }
}
