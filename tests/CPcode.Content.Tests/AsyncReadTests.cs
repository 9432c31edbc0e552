using CPcode.Rules;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests;

public sealed class AsyncReadTests
{
    private static readonly CpScanner Scanner = new(ReadyRules.Default.Only("payment-card"));

    [Fact]
    public async Task A_stream_that_forbids_synchronous_reads_is_read_whole()
    {
        var result = await Scan(new RequestBody(Zip(("a.txt", Utf8(Scanned.Line)))), new());

        Assert.Equal(("a.txt", 0), (Assert.Single(result.Findings).Part, result.Problems.Count));
    }

    [Fact]
    public async Task What_came_before_the_limit_is_scanned()
    {
        var result = await Scan(
            new RequestBody(Utf8(Scanned.Line + new string('x', 99))),
            new() { BufferSizeLimit = 50 }
        );

        Assert.Single(result.Findings);
        Assert.Contains("more than 50 bytes", Assert.Single(result.Problems).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_body_that_breaks_off_is_incomplete()
    {
        var result = await Scan(new RequestBody(Utf8("Hello"), new IOException("The client left.")), new());

        Assert.Contains("The client left.", Assert.Single(result.Problems).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_second_enumeration_is_incomplete()
    {
        var messages = CpContent.ReadAsync(new RequestBody(Utf8("Hello")), new(), CancellationToken.None);

        Assert.True(Scanner.Scan(await messages.SingleAsync()).IsClean);
        Assert.Equal(CpScanStatus.Incomplete, Scanner.Scan(await messages.SingleAsync()).Status);
    }

    private static async Task<CpScanResult> Scan(Stream body, CpContentOptions options) =>
        await CpContent.ReadAsync(body, options, CancellationToken.None).Select(Scanner.Scan).SingleAsync();

    private sealed class RequestBody(byte[] bytes, Exception? failure = null) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer) => throw new InvalidOperationException("No synchronous reads.");

        public override async ValueTask<int> ReadAsync(
            Memory<byte> buffer,
            CancellationToken cancellationToken = default
        )
        {
            await Task.Yield();
            var block = new byte[buffer.Length];
            var count = Read(block, 0, block.Length);
            block.CopyTo(buffer);
            return count == 0 && failure is not null ? throw failure : count;
        }
    }
}
