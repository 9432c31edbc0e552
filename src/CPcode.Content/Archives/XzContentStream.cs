using System.Text;
using CPcode.Scanning;
using SharpCompress.Compressors.Xz;

namespace CPcode.Content.Archives;

/// <summary>
/// Unpacks xz block by block, so that each dictionary is weighed before the library makes room for it.
/// </summary>
internal sealed class XzContentStream(Stream packed, ReadContext context) : JoinedContentStream("xz", packed, context)
{
    private const int HeaderSize = 12;
    private const int FooterSize = 12;
    private const int CheckOffset = 7;
    private const int Lzma2 = 0x21;

    // Making room takes time too, so many empty blocks count as some expansion.
    private const int DictionaryBytesPerCharge = 64;

    private int? _check;
    private long _blocks;

    protected override Stream? OpenPiece()
    {
        if (_check is not { } check)
        {
            return TryBeginStream() ? Null : null;
        }

        if (Packed.Peek(1)[0] == 0)
        {
            EndStream();
            return Null;
        }

        var blockHeaderSize = (Packed.Peek(1)[0] + 1) * sizeof(int);
        var dictionary = DictionaryOf(Packed.Peek(blockHeaderSize).ToArray());
        Unpacking.RequireDictionary(dictionary, Context.Options);
        Context.Budget.Charge(dictionary / DictionaryBytesPerCharge);
        _blocks++;
        return new XZBlock(Packed, (CheckType)check, SizeOfCheck(check));
    }

    /// <summary>The size doubles with every third kind of check.</summary>
    private static int SizeOfCheck(int check) => check == 0 ? 0 : sizeof(int) << ((check - 1) / 3);

    private static long DictionaryOf(byte[] blockHeader)
    {
        const int StatedSizeFlags = 0xC0;
        const int FilterCountMask = 3;
        using var header = new BinaryReader(new MemoryStream(blockHeader[1..]));
        var flags = header.ReadByte();
        for (var sizes = int.PopCount(flags & StatedSizeFlags); sizes > 0; sizes--)
        {
            header.ReadNumber();
        }

        var dictionary = 0L;
        for (var filters = (flags & FilterCountMask) + 1; filters > 0; filters--)
        {
            var id = header.ReadNumber();
            var properties = header.ReadBytes((int)Math.Min(header.ReadNumber(), blockHeader.Length));
            dictionary += id == Lzma2 ? Unpacking.Lzma2Dictionary(properties[0]) : 0;
        }

        return dictionary;
    }

    private bool TryBeginStream()
    {
        while (Packed.Peek(1) is [0])
        {
            Packed.Skip(1);
        }

        if (!FileSignatures.IsXz(Packed.Peek(HeaderSize)))
        {
            return false;
        }

        var check = Packed.Peek(HeaderSize)[CheckOffset];
        if (!Enum.IsDefined((CheckType)check))
        {
            throw new InvalidDataException();
        }

        Packed.Skip(HeaderSize);
        (_check, _blocks) = (check, 0);
        return true;
    }

    /// <summary>Passes the index, which has two sizes for each block, and the footer.</summary>
    private void EndStream()
    {
        var start = Packed.Position;
        using var index = new BinaryReader(Packed, Encoding.UTF8, leaveOpen: true);
        index.ReadByte();
        var listed = index.ReadNumber();
        for (var sizes = 2 * _blocks; sizes > 0; sizes--)
        {
            index.ReadNumber();
        }

        var padding = (start - Packed.Position) & 3;
        Packed.Skip(padding + sizeof(uint));
        if (listed != _blocks || !Packed.Peek(FooterSize).EndsWith("YZ"u8))
        {
            throw new InvalidDataException();
        }

        Packed.Skip(FooterSize);
        _check = null;
    }
}
