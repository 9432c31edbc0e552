using System.Text;

namespace CPcode.Rules.Tests.Redaction;

public sealed class RedactorTests
{
    private const string Card = "4539 9181 4684 3953";
    private const string OtherCard = "4111 1111 1111 1111";
    private const string Url = "postgres://app:" + "Tq7I5Cf7eEM1@db.corp.test/shop";

    private static readonly CpScanner Scanner = new(ReadyRules.Default);
    private static readonly CpRedactor Redactor = new(Scanner);

    [Theory]
    [InlineData("""{"card": 4539918146843953, "n": 1}""", """{"card": "[payment-card]", "n": 1}""")]
    [InlineData(
        """sent {"m": "{\"card\": [4539918146843953]}"}""",
        """sent {"m": "{\"card\": [\"[payment-card]\"]}"}"""
    )]
    [InlineData("id,card\n7,4539918146843953\n", "id,card\n7,[payment-card]\n")]
    [InlineData(
        "<p>Pay <b class=\"x\">4539 9181</b> 4684 3953.</p>",
        "<p>Pay <b class=\"x\">[payment-card]</b>[payment-card].</p>"
    )]
    public void A_document_keeps_its_syntax(string text, string expected)
    {
        Assert.Equal(expected, Redactor.Redact(text));
        Assert.Equal(expected, Encoding.UTF8.GetString(Redactor.Redact(Encoding.UTF8.GetBytes(text)).Span));
    }

    [Fact]
    public void A_name_counts_before_a_tag_and_the_default_shows_nothing_of_a_secret()
    {
        var options = new CpRedactorOptions
        {
            DefaultRedaction = CpRedaction.KeepLastFour,
            Redactions = { ["personal"] = CpRedaction.Mask, ["us-ssn"] = CpRedaction.Custom },
            Replace = finding => $"({finding.Confidence})",
        };

        Assert.Equal(
            "***************3953, ssn (100), postgres://app:************@db.corp.test/shop",
            new CpRedactor(Scanner, options).Redact($"{Card}, ssn 536-90-4399, {Url}")
        );
    }

    [Fact]
    public void A_hash_follows_the_value_and_the_key_but_not_the_spelling()
    {
        string[] spellings =
        [
            Card,
            Card.Replace(' ', '-'),
            Card.Replace(" ", ""),
            Card.Replace(" ", "%20"),
            Card.Replace(' ', '\u00a0'),
        ];

        var hash = Assert.Single(spellings.Select(Hasher('a').Redact).Distinct());

        Assert.Matches(@"^\[payment-card-[a-p]{16}\]$", hash);
        Assert.DoesNotContain(hash, new[] { Hasher('b').Redact(Card), Hasher('a').Redact(OtherCard) });

        static CpRedactor Hasher(char key) =>
            new(Scanner, new() { DefaultRedaction = CpRedaction.Hash, HashKey = new(key, 16) });
    }

    [Fact]
    public void Options_that_cannot_work_are_refused() =>
        Assert.All(
            new CpRedactorOptions[]
            {
                new() { DefaultRedaction = CpRedaction.Hash, HashKey = "short" },
                new() { Redactions = { ["pci"] = CpRedaction.Custom } },
                new() { Redactions = { ["payment_card"] = CpRedaction.Mask } },
            },
            options => Assert.Throws<ArgumentException>(() => new CpRedactor(Scanner, options))
        );

    [Fact]
    public void Clean_text_is_returned_as_it_is_with_no_allocation()
    {
        var text = "Order 20481716 shipped to 45402 on 2026-03-02";
        var bytes = Encoding.UTF8.GetBytes(text);
        var areSame = true;
        long allocated = 0;
        for (var round = 0; round < 3; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            areSame &= ReferenceEquals(text, Redactor.Redact(text, "Message")) && Redactor.Redact(bytes).Equals(bytes);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal((true, 0), (areSame, allocated));
    }

    [Fact]
    public void What_could_not_be_checked_is_withheld()
    {
        var zip = "file " + Convert.ToBase64String([0x50, 0x4B, 3, 4, .. new byte[60]]) + ".\n";
        var followed = new MemoryStream();

        var status = Redactor.Follow(new MemoryStream(Encoding.UTF8.GetBytes($"one\n{zip}two\n")), followed, default);

        Assert.Equal(CpRedactor.Withheld, Redactor.Redact(zip));
        Assert.Equal(
            CpRedactor.Withheld,
            Encoding.UTF8.GetString(Redactor.Redact(Encoding.Unicode.GetBytes(Card)).Span)
        );
        Assert.Equal(
            (CpScanStatus.Incomplete, $"one\n{CpRedactor.Withheld}\ntwo\n"),
            (status, Encoding.UTF8.GetString(followed.ToArray()))
        );
    }

    [Fact]
    public void Allowed_values_and_a_least_confidence_hold_for_scanning_and_redacting()
    {
        var text = $"{OtherCard.Replace(' ', '-')} and {Card}\n\n\nssn 536-90-4399\n\n\nsee 536-90-4398";
        var scanner = new CpScanner(ReadyRules.Default, new() { AllowedValues = [OtherCard], MinConfidence = 90 });

        Assert.Equal([Card, "536-90-4399"], scanner.Scan(text).Findings.Select(finding => finding.Text));
        Assert.Equal(
            text.Replace(Card, "[payment-card]").Replace("536-90-4399", "[us-ssn]"),
            new CpRedactor(scanner).Redact(text)
        );
    }

    [Fact]
    public void A_conversation_knows_its_values_without_their_labels_and_only_its_own_placeholders()
    {
        using var ours = Redactor.StartConversation();
        using var theirs = Redactor.StartConversation();

        var placeholder = ours.Redact("536904399", "ssn");

        Assert.Matches(@"^\[us-ssn-1-[a-p]{8}\]$", placeholder);
        Assert.Equal($"It is {placeholder}.", ours.Redact("It is 536904399."));
        Assert.NotEqual(placeholder, theirs.Redact("536904398", "ssn"));
        Assert.Equal(("536904399", placeholder), (ours.Restore(placeholder), theirs.Restore(placeholder)));
    }

    [Fact]
    public void A_placeholder_never_looks_like_the_text_around_it()
    {
        using var first = Redactor.StartConversation("one");
        using var again = Redactor.StartConversation("one");
        var text = $"{first.Redact(Card)} or {OtherCard}";

        Assert.Equal(text, again.Restore(again.Redact(text)));
        Assert.Equal(
            "[payment-card-1] [payment-card-2], [payment-card-3], [payment-card-2]",
            new CpRedactor(Scanner, new() { DefaultRedaction = CpRedaction.Placeholder }).Redact(
                $"[payment-card-1] {Card}, {OtherCard}, {Card.Replace(' ', '-')}"
            )
        );
    }

    [Theory]
    [InlineData("an ordinary line\n", true)]
    [InlineData($"card {Card}\n", true)]
    [InlineData("request 4bf92f3577b34da6a3ce929d0e0e4736\n", true)]
    [InlineData("in the year 2026\n", true)]
    [InlineData("card 4539 9181\n", false)]
    [InlineData("-----BEGIN PRIVATE" + " KEY-----\nMIIEvQ\n", false)]
    public void Following_holds_a_line_back_only_while_a_secret_may_be_open(string lines, bool isWritten)
    {
        var output = new MemoryStream();
        var source = new Watched(Encoding.UTF8.GetBytes(lines), output);

        Redactor.Follow(source, output, default);

        Assert.Equal(isWritten, source.WrittenBeforeEnd > 0);
    }

    [Fact]
    public void A_heading_labels_its_column_however_long_it_is_followed()
    {
        var text = "name,ssn\n" + string.Concat(Enumerable.Repeat("Ann Lee,536904399\n", 20_000));
        var output = new MemoryStream();

        Redactor.Follow(new MemoryStream(Encoding.UTF8.GetBytes(text)), output, default);

        Assert.Equal(text.Replace("536904399", "[us-ssn]"), Encoding.UTF8.GetString(output.ToArray()));
    }

    private sealed class Watched(byte[] bytes, Stream output) : MemoryStream(bytes)
    {
        public long WrittenBeforeEnd { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            WrittenBeforeEnd = output.Length;
            return base.Read(buffer, offset, count);
        }
    }
}
