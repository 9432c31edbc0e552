using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.Content.Ole.Excel;

/// <summary>A record with the Continue records that follow it, to be read from start to end.</summary>
internal sealed class BiffRecord
{
    private const int HeaderSize = 4;

    private readonly Queue<int>? _breaks;

    public BiffRecord(ReadOnlyMemory<byte> stream, int offset)
    {
        Type = (RecordType)stream.UInt16At(offset);
        Body = BodyAt(stream, offset);
        End = offset + HeaderSize + Body.Length;
        if (!IsContinued(stream))
        {
            return;
        }

        using var joined = new MemoryStream();
        joined.Write(Body.Span);
        _breaks = [];
        while (IsContinued(stream))
        {
            var more = BodyAt(stream, End);
            _breaks.Enqueue((int)joined.Length);
            joined.Write(more.Span);
            End += HeaderSize + more.Length;
        }

        Body = joined.GetBuffer().AsMemory(0, (int)joined.Length);
    }

    public RecordType Type { get; }

    public ReadOnlyMemory<byte> Body { get; }

    /// <summary>Where the next record starts in the stream.</summary>
    public int End { get; }

    public int Position { get; set; }

    public int Left => Body.Length - Position;

    /// <summary>Where the next Continue record starts in the body.</summary>
    public int NextBreak
    {
        get
        {
            while (_breaks?.Count > 0 && _breaks.Peek() < Position)
            {
                _breaks.Dequeue();
            }

            return _breaks?.Count > 0 ? _breaks.Peek() : Body.Length;
        }
    }

    public ReadOnlySpan<byte> Take(int count)
    {
        var bytes = Body.Range(Position, count).Span;
        Position += count;
        return bytes;
    }

    public BiffRecord Skip(int count)
    {
        Take(count);
        return this;
    }

    public int ReadByte() => Take(1)[0];

    public int ReadUInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

    public int ReadInt32() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public double ReadDouble() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    /// <summary>Reads a row and a column, and counts them from 1.</summary>
    public (int Row, int Column) ReadCell() => (ReadUInt16() + 1, ReadUInt16() + 1);

    /// <summary>
    /// Reads a string of BIFF8 from its flags on. Each Continue record within it says anew how wide the characters are.
    /// </summary>
    public string ReadUnicode(int length)
    {
        const int IsWide = 1;
        const int HasPhonetics = 4;
        const int HasRuns = 8;
        const int RunSize = 4;

        var flags = ReadByte();
        var runs = (flags & HasRuns) == 0 ? 0 : ReadUInt16();
        var phoneticSize = (flags & HasPhonetics) == 0 ? 0 : ReadInt32();
        var text = new StringBuilder();
        while (text.Length < length)
        {
            if (Position == NextBreak)
            {
                flags = ReadByte();
            }

            var width = (flags & IsWide) + 1;
            var count = Math.Min(length - text.Length, (NextBreak - Position) / width);
            if (count == 0 && Position != NextBreak)
            {
                throw new InvalidDataException();
            }

            var bytes = Take(count * width);
            if (width == 1)
            {
                text.Append(Encoding.Latin1.GetString(bytes));
            }
            else
            {
                text.Append(MemoryMarshal.Cast<byte, char>(bytes));
            }
        }

        Skip(runs * RunSize);
        return text.Append(Phonetics(Take(phoneticSize))).ToString();
    }

    private static string Phonetics(ReadOnlySpan<byte> block)
    {
        const int LengthOffset = 10;
        const int TextOffset = 14;
        if (block.Length <= TextOffset)
        {
            return "";
        }

        var size = BinaryPrimitives.ReadUInt16LittleEndian(block[LengthOffset..]) * sizeof(char);
        var text = block[TextOffset..];
        return size == 0 ? "" : "\t" + Encoding.Unicode.GetString(text[..Math.Min(size, text.Length)]);
    }

    private static ReadOnlyMemory<byte> BodyAt(ReadOnlyMemory<byte> stream, int offset) =>
        stream.Range(offset + HeaderSize, stream.UInt16At(offset + sizeof(ushort)));

    private bool IsContinued(ReadOnlyMemory<byte> stream) =>
        End + HeaderSize <= stream.Length && stream.UInt16At(End) == (int)RecordType.Continue;
}
