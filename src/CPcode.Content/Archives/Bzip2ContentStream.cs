using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace CPcode.Content.Archives;

internal sealed class Bzip2ContentStream(Stream packed, ReadContext context)
    : JoinedContentStream("bzip2", packed, context)
{
    // Left to join the streams itself, the library ends in silence at other data.
    protected override Stream? OpenPiece() =>
        Packed.Peek(3).SequenceEqual("BZh"u8)
            ? BZip2Stream.Create(Packed, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true)
            : null;
}
