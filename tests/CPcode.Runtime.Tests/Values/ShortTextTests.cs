namespace CPcode.Runtime.Tests.Values;

public sealed class ShortTextTests
{
    [Fact]
    public void A_str_hashes_and_compares_alike_wherever_it_lies_in_its_buffer()
    {
        var bytes = new byte[64];
        new Random(27).NextBytes(bytes);
        var whole = new CpString(bytes);

        for (var length = 0; length <= 40; length++)
        {
            for (var start = 0; start + length <= bytes.Length; start++)
            {
                var (slice, copy) = (whole.Slice(start, length), new CpString(bytes.AsSpan(start, length)));
                using var call = new CpContext().Execution.Begin();
                call.Borrow("warms up the buffer"u8);

                Assert.Equal((copy, copy.GetHashCode()), (slice, slice.GetHashCode()));
                Assert.Equal(copy.ToArray(), call.Borrow(copy.Span).ToArray());
                Assert.All(Enumerable.Range(0, length), index => Assert.NotEqual(slice, WithFlippedByte(copy, index)));
            }
        }
    }

    private static CpString WithFlippedByte(CpString text, int index)
    {
        var bytes = text.ToArray();
        bytes[index] ^= 0x80;
        return new(bytes);
    }
}
