using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CPcode.Scanning;

/// <summary>
/// Sorts bytes into the 16 kinds that a narrow shuffle can tell apart. With its low
/// four bits, a kind names one letter or digit.
/// </summary>
internal static class ByteKinds
{
    private const int FirstRow = 2;
    private const int Rows = 6;

    // The kinds of the bytes from the space to DEL, as hex digits. All other bytes are of kind 0.
    private const string Printable =
        "1000000000000234" //  !"#$%&'()*+,-./
        + "5566777888000000" // 0123456789:;<=>?
        + "0999999aaaaaaaaa" // @ABCDEFGHIJKLMNO
        + "bbbbbbbbbbb0000f" // PQRSTUVWXYZ[\]^_
        + "0ccccccddddddddd" // `abcdefghijklmno
        + "eeeeeeeeeee00000"; // pqrstuvwxyz{|}~

    private static readonly byte[] Table = CreateTable();

    public static int Of(int value) => Table[value];

    /// <summary>
    /// Writes the kind and the low four bits of each byte of a text, whose length is a multiple of 16.
    /// </summary>
    public static void Write(ReadOnlySpan<byte> text, Span<byte> kinds, Span<byte> lows)
    {
        var index = 0;
        for (; Avx2.IsSupported && index + 32 <= text.Length; index += 32)
        {
            var bytes = Vector256.Create(text[index..]);
            var found = Row(bytes, 2) | Row(bytes, 3) | Row(bytes, 4) | Row(bytes, 5) | Row(bytes, 6) | Row(bytes, 7);
            (bytes & Vector256.Create((byte)15)).CopyTo(lows[index..]);
            found.CopyTo(kinds[index..]);
        }

        for (; index < text.Length; index += 16)
        {
            var bytes = Vector128.Create(text[index..]);
            var lowBits = bytes & Vector128.Create((byte)15);
            lowBits.CopyTo(lows[index..]);
            var found = Vector128<byte>.Zero;
            for (var row = FirstRow; row < FirstRow + Rows; row++)
            {
                var inRow = Vector128.Equals(bytes >>> 4, Vector128.Create((byte)row));
                found |= inRow & Vector128.ShuffleNative(Vector128.Create(Table, 16 * row), lowBits);
            }

            found.CopyTo(kinds[index..]);
        }
    }

    /// <summary>
    /// The kinds of the bytes that lie in one row of 16, and 0 for all others,
    /// whose index the addition gives a high bit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Row(Vector256<byte> bytes, int row) =>
        Avx2.Shuffle(
            Vector256.Create(Vector128.Create(Table, 16 * row)),
            Avx2.AddSaturate(bytes ^ Vector256.Create((byte)(16 * row)), Vector256.Create((byte)0x70))
        );

    private static byte[] CreateTable()
    {
        var table = new byte[256];
        for (var index = 0; index < Printable.Length; index++)
        {
            var digit = Printable[index];
            table[(16 * FirstRow) + index] = (byte)(digit <= '9' ? digit - '0' : digit - 'a' + 10);
        }

        return table;
    }
}
