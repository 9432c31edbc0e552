using System.Text;
using CsCheck;

namespace CPcode.Rules.Tests.Redaction;

public sealed class RedactorPropertyTests
{
    private const int Cases = 200;

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    public static TheoryData<string> Formats => ["json", "jsonl", "nested", "xml", "csv"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_redacted_document_parses_keeps_its_other_fields_and_holds_no_secret(string format) =>
        ForAllDocuments(format, (document, random) =>
        {
            var redacted = Redactor(random).Redact(document.Text);

            var rows = document.Parse(redacted);
            Assert.Equal(
                Enumerable.Range(0, document.Rows).Select(row => $"t{row} 3 web"),
                rows.Select(row => $"{row[0]} {row.Length} {row[^1]}")
            );
            var shown = redacted + string.Concat(rows.Select(row => row[1]));
            Assert.All(document.Secrets, secret => Assert.DoesNotContain(secret, shown, StringComparison.Ordinal));
            // In a password's place, the host's own text is one too.
            Assert.True(
                Scanner.Scan(redacted).IsClean || redacted.Contains("gone", StringComparison.Ordinal),
                redacted
            );
        });

    [Theory]
    [MemberData(nameof(Formats))]
    public void Text_bytes_a_stream_and_following_give_the_same(string format) =>
        ForAllDocuments(format, (document, random) =>
        {
            var redactor = Redactor(random);
            var bytes = Encoding.UTF8.GetBytes(document.Text);
            var (streamed, followed) = (new MemoryStream(), new MemoryStream());

            redactor.Redact(new Trickle(bytes, random), streamed, default);
            redactor.Follow(new Trickle(bytes, random), followed, default);

            Assert.All([redactor.Redact(bytes).ToArray(), streamed.ToArray(), followed.ToArray()], output =>
                Assert.Equal(redactor.Redact(document.Text), Encoding.UTF8.GetString(output))
            );
        });

    [Theory]
    [InlineData("jsonl")]
    [InlineData("csv")]
    public void A_long_stream_is_redacted_as_its_text_is(string format)
    {
        var random = new Random(3);
        var text = string.Concat(Enumerable.Range(0, 1000).Select(_ => RandomDocument.Next(format, random).Text));
        var (bytes, redactor) = (Encoding.UTF8.GetBytes(text), new CpRedactor(Scanner));
        var (streamed, followed) = (new MemoryStream(), new MemoryStream());

        redactor.Redact(new MemoryStream(bytes), streamed, default);
        redactor.Follow(new MemoryStream(bytes), followed, default);

        Assert.All([streamed, followed], output =>
            Assert.Equal(redactor.Redact(text), Encoding.UTF8.GetString(output.ToArray()))
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Restoring_undoes_placeholders_in_any_pieces(string format) =>
        ForAllDocuments(format, (document, random) =>
        {
            using var conversation = new CpRedactor(Scanner).StartConversation();
            var redacted = conversation.Redact(document.Text);
            var restorer = conversation.CreateRestorer();

            var restored =
                string.Concat(redacted.Chunk(random.Next(1, 30)).Select(piece => restorer.Restore(new(piece))))
                + restorer.Flush();

            // A JSON number comes back as a string.
            Assert.Equal(document.Parse(document.Text), document.Parse(restored));
            Assert.Equal(conversation.Restore(redacted), restored);
            Assert.True(
                restored == document.Text || document.Text.Contains(RandomDocument.Card, StringComparison.Ordinal)
            );
        });

    private static CpRedactor Redactor(Random random) =>
        new(
            Scanner,
            new()
            {
                DefaultRedaction = random.GetItems(Enum.GetValues<CpRedaction>(), 1)[0],
                HashKey = new('k', 16),
                Replace = _ => "<\"gone\", & \\>",
            }
        );

    private static void ForAllDocuments(string format, Action<RandomDocument, Random> check) =>
        Gen.Int.ForAll(
            seed =>
            {
                var random = new Random(seed);
                var document = RandomDocument.Next(format, random);
                if (Record.Exception(() => check(document, random)) is { } failure)
                {
                    Assert.Fail($"{failure.Message}\n{document.Text}");
                }
            },
            Cases
        );

    private sealed class Trickle(byte[] bytes, Random random) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, random.Next(1, 200)));
    }
}
