using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>Measures what a packed stream expands to, without keeping it.</summary>
internal static class ExpandedSize
{
    /// <summary>
    /// Stops once past the limit. A stream that is cut short raises no error, so only its
    /// Adler-32 checksum shows that it is whole.
    /// </summary>
    public static long OfFlate(Memory<byte> input, long limit, out bool isIntact)
    {
        const int HeaderSize = 2;
        const ulong Modulus = 65521;
        isIntact = input.Length <= HeaderSize;
        if (isIntact)
        {
            return 0;
        }

        var (size, low, high) = (0L, 1UL, 0UL);
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        try
        {
            using var deflate = new DeflateStream(
                new MemoryStream(input[HeaderSize..].ToArray()),
                CompressionMode.Decompress
            );
            while (size <= limit && deflate.Read(buffer) is > 0 and var count)
            {
                size += count;
                foreach (var value in buffer.AsSpan(0, count))
                {
                    low += value;
                    high += low;
                }

                (low, high) = (low % Modulus, high % Modulus);
            }

            Span<byte> checksum = stackalloc byte[sizeof(uint)];
            BinaryPrimitives.WriteUInt32BigEndian(checksum, (uint)((high << 16) | low));
            isIntact = input.Span.LastIndexOf(checksum) >= 0;
        }
        catch (InvalidDataException)
        {
            isIntact = false;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer, clearArray: true);
        }

        return size;
    }

    public static long OfRunLength(ReadOnlySpan<byte> input)
    {
        const int End = 128;
        var size = 0L;
        for (var i = 0; i < input.Length && input[i] != End; )
        {
            // A low code is followed by bytes to copy, and a high one by one byte to repeat.
            var isCopy = input[i] < End;
            var length = isCopy ? input[i] + 1 : 257 - input[i];
            size += length;
            i += isCopy ? 1 + length : 2;
        }

        return size;
    }

    /// <summary>Follows the codes with a table of lengths in place of strings.</summary>
    public static long OfLzw(ReadOnlySpan<byte> input, DictionaryToken parameters)
    {
        const int Clear = 256,
            End = 257,
            TableSize = 4096;
        var earlyChange = parameters.Data.GetValueOrDefault("EarlyChange") is NumericToken { Int: 0 } ? 0 : 1;
        var lengths = new int[TableSize];
        var (size, bits, bitCount, next, previous) = (0L, 0, 0, End + 1, 0);
        foreach (var value in input)
        {
            (bits, bitCount) = (((bits << 8) | value) & 0xFFFFFF, bitCount + 8);
            var width = Math.Clamp(int.Log2(next + earlyChange) + 1, 9, 12);
            if (bitCount < width)
            {
                continue;
            }

            bitCount -= width;
            var code = (bits >> bitCount) & ((1 << width) - 1);
            if (code == End)
            {
                break;
            }

            if (code == Clear)
            {
                (next, previous) = (End + 1, 0);
                continue;
            }

            var length = code switch
            {
                < Clear => 1,
                _ when code < next => lengths[code],
                _ => previous + 1,
            };
            if (previous > 0 && next < TableSize)
            {
                lengths[next++] = previous + 1;
            }

            previous = length;
            size += length;
        }

        return size;
    }

    /// <summary>A fax has one bit for each pixel, and states its size.</summary>
    public static long OfFax(DictionaryToken picture, DictionaryToken parameters)
    {
        const int DefaultColumns = 1728;
        var rows = Math.Max(Math.Max(Number(picture, "Height"), Number(picture, "H")), Number(parameters, "Rows"));
        return (long)(Math.Max(DefaultColumns, Number(parameters, "Columns")) * rows / 8);
    }

    /// <summary>A predictor gives at least one whole row, however little data there is.</summary>
    public static long OfPredictorRow(DictionaryToken parameters)
    {
        if (Number(parameters, "Predictor") <= 1)
        {
            return 0;
        }

        var bitsPerPixel = Number(parameters, "Colors", 1) * Number(parameters, "BitsPerComponent", 8);
        var bytes = Math.Abs(bitsPerPixel * Number(parameters, "Columns", 1)) / 8;
        return (long)Math.Min(bytes, int.MaxValue);
    }

    private static double Number(DictionaryToken dictionary, string key, double otherwise = 0) =>
        dictionary.Data.GetValueOrDefault(key) is NumericToken number
            ? Math.Min(number.Double, int.MaxValue)
            : otherwise;
}
