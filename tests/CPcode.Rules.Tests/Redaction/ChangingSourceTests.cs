using System.Text;

namespace CPcode.Rules.Tests.Redaction;

/// <summary>Another program writes to the source once the scan is over, and the copy has begun.</summary>
public sealed class ChangingSourceTests
{
    private const string Card = "4539 9181 4684 3953";

    private static readonly CpRedactor Redactor = new(new(ReadyRules.Default));
    private static readonly string Filler = string.Concat(Enumerable.Repeat("Nothing to see in here.\n", 150_000));

    [Fact]
    public void Bytes_that_changed_are_not_written()
    {
        var source = StreamOf(Filler);
        var output = new Output(() => Encoding.UTF8.GetBytes($" {Card}\n").CopyTo(source.GetBuffer(), 3_000_000));

        Assert.Throws<IOException>(() => Redactor.Redact(source, output));

        Assert.InRange(output.Length, 1, 3_000_000);
        Assert.StartsWith(output.Text, Filler, StringComparison.Ordinal);
    }

    [Fact]
    public void A_source_that_was_cut_short_does_not_pass_for_whole()
    {
        var source = StreamOf(Filler);

        Assert.Throws<IOException>(() => Redactor.Redact(source, new Output(() => source.SetLength(2 << 20))));
    }

    [Theory]
    [InlineData(2 << 20)]
    [InlineData((2 << 20) + 1)]
    public void What_is_appended_is_left_out(int length)
    {
        var rest = Filler[..(length - Card.Length - 1)];
        var source = StreamOf($"skip{Card}\n{rest}");
        source.Position = "skip".Length;
        var output = new Output(() =>
        {
            source.Position = source.Length;
            source.Write(Encoding.UTF8.GetBytes($"\n{Card}\n"));
        });

        Redactor.Redact(source, output);

        Assert.True($"[payment-card]\n{rest}" == output.Text);
    }

    [Fact]
    public void A_source_that_was_not_rewound_does_not_pass_for_an_empty_one()
    {
        var source = StreamOf(Card);
        source.Position = source.Length;

        Assert.Equal(CpScanStatus.Incomplete, Redactor.Redact(source, Stream.Null).Status);
    }

    private static MemoryStream StreamOf(string text)
    {
        var stream = new MemoryStream();
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Position = 0;
        return stream;
    }

    private sealed class Output(Action onFirstWrite) : MemoryStream
    {
        public string Text => Encoding.UTF8.GetString(ToArray());

        // A MemoryStream's heirs have their writes of spans sent here.
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length == 0)
            {
                onFirstWrite();
            }

            base.Write(buffer, offset, count);
        }
    }
}
