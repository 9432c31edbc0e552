using System.Buffers.Binary;
using System.Text;

namespace CPcode.Content.Archives;

/// <summary>
/// Reads tar. The reader of .NET refuses whole archives for fields that do not
/// matter here, such as a large owner number.
/// </summary>
internal sealed class TarballReader(Input input, ReadContext context)
{
    private const int BlockSize = 512;
    private const int TypeOffset = 156;
    private const int SparseGoesOnOffset = 482;
    private const int SparseBlockGoesOnOffset = 504;

    private static readonly Range NameField = ..100;
    private static readonly Range SizeField = 124..136;
    private static readonly Range SumField = 148..156;
    private static readonly Range LinkField = 157..257;
    private static readonly Range MagicField = 257..263;
    private static readonly Range PrefixField = 345..500;

    private readonly StringBuilder _names = new();
    private readonly byte[] _header = new byte[BlockSize];
    private readonly byte[] _scratch = new byte[16 << 10];
    private string? _nextName;
    private long? _nextSize;

    /// <summary>
    /// Goes by the header's checksum, since the oldest form has no signature. An
    /// empty archive is a few blocks of zeros.
    /// </summary>
    public static bool IsOne(ReadOnlySpan<byte> head)
    {
        if (head.Length < BlockSize || !head[..BlockSize].Contains((byte)0))
        {
            return false;
        }

        var isWholeBlocks = head.Length is > BlockSize and < Input.HeadSize && head.Length % BlockSize == 0;
        return HasRightSum(head[..BlockSize]) || (isWholeBlocks && !head.ContainsAnyExcept((byte)0));
    }

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var tar = new TarballReader(input, context);
        foreach (var part in context.Guard(() => context.ReadEach(tar.Files(), file => file)))
        {
            yield return part;
        }

        yield return context.Text("entry names", tar._names.ToString());
    }

    private static bool HasRightSum(ReadOnlySpan<byte> header)
    {
        var sum = 0;
        for (var i = 0; i < BlockSize; i++)
        {
            sum += i >= SumField.Start.Value && i < SumField.End.Value ? ' ' : header[i];
        }

        return sum == Number(header[SumField]);
    }

    /// <summary>Octal, or binary after a first byte of 0x80. What is neither is negative.</summary>
    private static long Number(ReadOnlySpan<byte> field)
    {
        if (field is [0x80, 0, 0, 0, .. var binary] && binary.Length == sizeof(long))
        {
            return BinaryPrimitives.ReadInt64BigEndian(binary);
        }

        var number = 0L;
        foreach (var digit in field.Trim(" \0"u8))
        {
            if (digit is < (byte)'0' or > (byte)'7')
            {
                return -1;
            }

            number = (number * 8) + digit - '0';
        }

        return number;
    }

    private static string Text(ReadOnlySpan<byte> field)
    {
        var end = field.IndexOf((byte)0);
        return Encoding.UTF8.GetString(end < 0 ? field : field[..end]);
    }

    private IEnumerable<IEnumerable<CpPart>> Files()
    {
        while (TryReadHeader())
        {
            var (type, size) = ((char)_header[TypeOffset], Number(_header.AsSpan(SizeField)));
            if (type is 'x' or 'X' or 'g' or 'L' or 'K')
            {
                ReadDetails(type, size);
                continue;
            }

            var name = _nextName ?? NameInHeader();
            (size, _nextName, _nextSize) = (_nextSize ?? size, null, null);
            AddName(name);
            AddName(Text(_header.AsSpan(LinkField)));

            // Links, devices and folders have no data, whatever size they state.
            if (type is >= '1' and <= '6')
            {
                context.Budget.CountEntry();
                continue;
            }

            SkipSparseMap(type);
            var data = new Data(input, size);
            yield return context
                .At(name, name)
                .ReadNested("", () => new CheckedEntryStream(data, size, checksum: null));
            data.SkipRest(_scratch);
        }
    }

    private bool TryReadHeader()
    {
        var count = input.ReadAtLeast(_header, BlockSize, throwOnEndOfStream: false);
        if (count == BlockSize && HasRightSum(_header))
        {
            return true;
        }

        // This also takes a gzip around the archive to its checksum.
        if (!_header.AsSpan(0, count).ContainsAnyExcept((byte)0) && Unpacking.HasOnlyZeros(input))
        {
            return false;
        }

        throw new UnreadableException("The tar archive is damaged, cut short, or followed by other data.");
    }

    private string NameInHeader()
    {
        var hasPrefix = _header.AsSpan(MagicField).SequenceEqual("ustar\0"u8) && _header[PrefixField.Start] != 0;
        var name = Text(_header.AsSpan(NameField));
        return hasPrefix ? $"{Text(_header.AsSpan(PrefixField))}/{name}" : name;
    }

    private void SkipSparseMap(char type)
    {
        var goesOn = type == 'S' && _header[SparseGoesOnOffset] != 0;
        while (goesOn)
        {
            input.ReadExactly(_header);
            goesOn = _header[SparseBlockGoesOnOffset] != 0;
        }
    }

    /// <summary>Reads an entry that holds a long name, or attributes, of the next one.</summary>
    private void ReadDetails(char type, long size)
    {
        using var data = new Data(input, size);
        using var bytes = Buffering.ReadAll(data, context.Options);
        data.SkipRest(_scratch);
        var details = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        if (type == 'L')
        {
            _nextName = Text(details);
        }
        else if (type == 'K')
        {
            AddName(Text(details));
        }
        else
        {
            ReadAttributes(details, isForNext: type != 'g');
        }
    }

    /// <summary>Each is its whole length, a space, a key, "=", a value of any bytes, and a line feed.</summary>
    private void ReadAttributes(ReadOnlySpan<byte> records, bool isForNext)
    {
        while (records.ContainsAnyExcept((byte)0))
        {
            var space = records.IndexOf((byte)' ');
            var length = space >= 0 && int.TryParse(records[..space], out var stated) ? stated : 0;
            if (length <= space + 1 || length > records.Length)
            {
                throw new InvalidDataException();
            }

            switch (Encoding.UTF8.GetString(records[(space + 1)..(length - 1)]).Split('=', 2))
            {
                case ["path", var path] when isForNext:
                    _nextName = path;
                    break;
                case ["size", var digits] when isForNext:
                    _nextSize = long.TryParse(digits, out var size) ? size : -1;
                    break;
                case ["mtime" or "atime" or "ctime" or "LIBARCHIVE.creationtime", _]:
                    break;
                case [.., var value]:
                    AddName(value);
                    break;
            }

            records = records[length..];
        }
    }

    private void AddName(string name)
    {
        _names.Append(name).Append(name.Length > 0 ? "\n" : "");
        if (_names.Length > context.Options.BufferSizeLimit / sizeof(char))
        {
            throw Buffering.TooLarge(context.Options);
        }
    }

    private sealed class Data(Stream archive, long size) : ForwardStream
    {
        private long _left = size >= 0 ? size : throw new InvalidDataException();
        private readonly int _padding = (int)(-size & (BlockSize - 1));

        public void SkipRest(Span<byte> scratch)
        {
            while (_left > 0)
            {
                if (ReadSome(scratch) == 0)
                {
                    throw new EndOfStreamException();
                }
            }

            archive.ReadExactly(scratch[.._padding]);
        }

        protected override int ReadSome(Span<byte> buffer)
        {
            var count = archive.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
            _left -= count;
            return count;
        }
    }
}
