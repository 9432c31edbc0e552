using System.Buffers.Text;
using System.Text;
using CPcode.CompilerServices;
using CsCheck;
using static CPcode.CompilerServices.Builtins;

namespace CPcode.Runtime.Tests.Values;

/// <summary>The paths of the built-ins that the conformance cases are too short to reach.</summary>
public class ByteFunctionTests
{
    private readonly Execution _execution = Execution.Of(new CpContext());

    [Fact]
    public void Long_needles_are_found_where_the_base_library_finds_them() =>
        Gen.Select(Gen.Int[0, 999].Array[0, 6], Gen.Int[0, 600], Gen.Int[250, 400], Gen.Int[0, 1000])
            .ForAll(sample =>
            {
                var (marks, start, length, cut) = sample;
                var bytes = new byte[1000];
                Array.Fill(bytes, byte.MaxValue);
                Array.ForEach(marks, mark => bytes[mark] = (byte)mark);
                CpString text = new(bytes.AsSpan(0, cut)),
                    needle = new(bytes.AsSpan(start, length));

                Assert.Equal(text.Span.IndexOf(needle.Span), Index(text, needle));
            });

    [Theory]
    [InlineData(2)]
    [InlineData(300)]
    public void Markers_may_overlap(int length)
    {
        var marker = new string('%', length);

        Assert.Equal($"%A{marker}4", Dehex(_execution, (CpString)$"%{marker}41{marker}4", (CpString)marker).ToString());
    }

    [Fact]
    public void Case_changes_only_ASCII_letters() =>
        Gen
            .Byte.Array[0, 150]
            .ForAll(bytes =>
            {
                var text = new CpString(bytes);
                var lower = Tolower(_execution, text)!.Value;
                var upper = Toupper(_execution, text)!.Value;

                Assert.Equal(
                    bytes.Select(value => char.IsAsciiLetterUpper((char)value) ? (byte)(value + 32) : value),
                    lower.ToArray()
                );
                Assert.Equal(
                    bytes.Select(value => char.IsAsciiLetterLower((char)value) ? (byte)(value - 32) : value),
                    upper.ToArray()
                );
                Assert.Equal(0, Strcasecmp(lower, upper));
            });

    [Fact]
    public void Decoders_undo_the_base_library() =>
        Gen
            .Byte.Array[0, 400]
            .ForAll(bytes =>
            {
                var expected = new CpString(bytes);

                Assert.Equal(
                    expected,
                    Debase64(
                        _execution,
                        (CpString)Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks)
                    )
                );
                Assert.Equal(expected, Debase64(_execution, (CpString)Base64Url.EncodeToString(bytes)));
                Assert.Equal(expected, Dehex(_execution, (CpString)Convert.ToHexString(bytes)));
                Assert.Equal(expected, Deutf8(_execution, (CpString)Encoding.Latin1.GetString(bytes)));
            });

    [Theory]
    [InlineData(61, 255)]
    [InlineData(62, null)]
    public void A_DNS_name_takes_at_most_255_bytes(byte lastLabel, int? next)
    {
        byte[] longestLabel = [63, .. new byte[63]];
        var message = new CpString([
            .. longestLabel,
            .. longestLabel,
            .. longestLabel,
            lastLabel,
            .. new byte[lastLabel],
            0,
        ]);

        Assert.Equal(next, DnsNext(message, 0));
        Assert.Equal(next - 2, DnsExpand(_execution, message, 0)?.Length);
    }
}
