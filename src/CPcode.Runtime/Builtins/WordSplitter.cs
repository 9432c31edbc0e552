using System.Numerics;
using System.Runtime.Intrinsics;

namespace CPcode.CompilerServices;

/// <summary>
/// Splits at white space. Words are too short for a search each, so it finds the edges of a whole block at once.
/// </summary>
internal static class WordSplitter
{
    private const int BlockSize = 16;

    public static CpList Split(Budget budget, CpString text)
    {
        budget.Skim(2L * text.Length);
        var bytes = text.Span;
        var edgeCount = 0L;
        for (var block = 0; block <= bytes.Length; block += BlockSize)
        {
            edgeCount += BitOperations.PopCount(EdgesAt(bytes, block));
        }

        budget.ChargeElements(edgeCount / 2);
        var words = new CpValue[edgeCount / 2];
        var (start, count, length) = (-1, 0, 0L);
        for (var block = 0; block <= bytes.Length; block += BlockSize)
        {
            for (var edges = EdgesAt(bytes, block); edges != 0; edges &= edges - 1)
            {
                var edge = block + BitOperations.TrailingZeroCount(edges);
                if (start >= 0)
                {
                    words[count++] = text.Slice(start, edge - start);
                    length += edge - start;
                }

                start = start < 0 ? edge : -1;
            }
        }

        var list = CpList.WrapStrs(words, length);
        budget.CheckSize(list.Size);
        return list;
    }

    /// <summary>
    /// A bit for each position of a block at which a word starts or has just ended. Beyond the text lies white space.
    /// </summary>
    private static uint EdgesAt(ReadOnlySpan<byte> bytes, int block)
    {
        var inWord =
            bytes.Length - block >= BlockSize
                ? WordBytes(Vector128.Create(bytes[block..]))
                : WordBytes(Padded(bytes[block..]));
        var followsWord = block > 0 && !ByteClass.IsWhiteSpace(bytes[block - 1]) ? 1u : 0u;
        return (inWord ^ ((inWord << 1) | followsWord)) & ushort.MaxValue;
    }

    private static uint WordBytes(Vector128<byte> block) =>
        (
            ~(
                Vector128.Equals(block, Vector128.Create((byte)' '))
                | Vector128.LessThanOrEqual(block - Vector128.Create((byte)'\t'), Vector128.Create((byte)('\r' - '\t')))
            )
        ).ExtractMostSignificantBits();

    private static Vector128<byte> Padded(ReadOnlySpan<byte> rest)
    {
        Span<byte> block = stackalloc byte[BlockSize];
        block.Fill((byte)' ');
        rest.CopyTo(block);
        return Vector128.Create<byte>(block);
    }
}
