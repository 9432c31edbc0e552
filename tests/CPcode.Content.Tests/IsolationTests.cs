using CPcode.Content.Isolation;
using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class IsolationTests
{
    private const string Shown = $"BT /F 10 Tf 100 400 Td ({Card}) Tj ET";
    private const string Mail = $"{MailHeaders}Subject: Bill\n\n{Line}";

    private static readonly CpContentOptions Isolated = new() { IsolateParsers = true };

    private static byte[] Overflowing =>
        new PdfBuilder { Catalog = "/Names<</Dests 7 0 R>>", Objects = ["<</Kids[7 0 R]>>"] }.Build();

    private static byte[] Endless =>
        new PdfBuilder
        {
            Catalog = "/Names<</Dests 7 0 R>>",
            Objects = [.. Enumerable.Range(8, 60).Select(next => $"<</Kids[{next} 0 R {next} 0 R]>>"), "<<>>"],
        }.Build();

    [Fact]
    public void A_crash_costs_only_the_file_that_caused_it()
    {
        var attachments = Multipart(
            "mixed",
            Attachment("bad.pdf", Overflowing),
            Attachment("good.pdf", new PdfBuilder(Shown).Build())
        );

        var scanned = Of(Utf8(MailHeaders + attachments), Isolated);

        scanned.IsIncomplete("The parser crashed", "good.pdf > page 2");
        Assert.StartsWith("bad.pdf", Assert.Single(scanned.Problems), StringComparison.Ordinal);
    }

    [Fact]
    public void A_worker_takes_an_exception_that_the_runtime_cannot_describe_for_a_full_heap()
    {
        var job = new WorkerJob(() => new(Stream.Null), BinaryWriter.Null);

        job.NoteThrown(new(new FormatException()));
        Assert.False(job.HasRunOutOfMemory);

        job.NoteThrown(null);
        Assert.True(job.HasRunOutOfMemory);
    }

    [Fact]
    public void A_parser_that_stalls_is_stopped()
    {
        var options = new CpContentOptions { IsolateParsers = true, TimeLimit = TimeSpan.FromSeconds(1) };

        Of(Zip(("a.pdf", Endless), ("b.txt", Utf8(Line))), options).IsIncomplete("not read within 1 s", "b.txt");
    }

    [Fact]
    public async Task Canceling_ends_the_wait_for_a_parser()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(500));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (var message in CpContent.ReadAsync(new MemoryStream(Endless), Isolated, cancellation.Token))
            {
                _ = message.Parts.Count();
            }
        });
    }

    [Fact]
    public void Messages_places_and_skipped_files_are_those_of_a_reading_in_process()
    {
        var inBase64 = Utf8(Base64(Zip(("deep.pdf", new PdfBuilder(Shown).Build()))));
        var attachments = Multipart("mixed", Attachment("a.png", Png), Attachment("b.txt", inBase64));
        var mailbox = Utf8($"From ann\n{Mail}\nFrom ann\n{MailHeaders}Cc: cy@example.net\n{attachments}");

        Assert.All([mailbox, Zip(("all.mbox", mailbox))], file =>
        {
            var expected = Describe(file, isolates: false, bytes => new MemoryStream(bytes));
            Assert.Contains(expected, line => line.Contains("deep.pdf > page 2", StringComparison.Ordinal));
            Assert.Equal(expected, Describe(file, isolates: true, bytes => new MemoryStream(bytes)));
            Assert.Equal(expected, Describe(file, isolates: true, bytes => new TrickleStream(bytes)));
        });
    }

    [Fact]
    public void The_limits_hold_for_the_sum_of_all_isolated_files()
    {
        var pdf = new PdfBuilder(PdfBuilder.Deflate(Shown + new string(' ', 40_000)))
        {
            Filter = "FlateDecode",
        }.Build();
        var options = new CpContentOptions { IsolateParsers = true, ExpandedSizeLimit = 60_000 };

        Of(Zip(("a.pdf", pdf), ("b.pdf", pdf)), options).IsIncomplete("expands to more than", "a.pdf > page 2");
    }

    [Fact]
    public void A_failure_of_the_stream_reaches_the_result()
    {
        var file = new TrickleStream(Utf8(Mail + new string('\n', 40_000)), new IOException("The line went dead."));

        Assert.Contains(Of(file, Isolated).Problems, problem => problem.Contains("dead", StringComparison.Ordinal));
    }

    [Fact]
    public void A_message_that_is_scanned_too_late_is_not_clean()
    {
        var messages = CpContent.Read(new MemoryStream(Utf8($"From ann\n{Mail}\nFrom ann\n{Mail}")), Isolated).ToList();
        var scanner = new CpScanner(Rules.ReadyRules.Default);

        Assert.Equal(2, messages.Count);
        Assert.All(messages, message => Assert.NotEmpty(scanner.Scan(message).Problems));
    }

    private static List<string> Describe(byte[] file, bool isolates, Func<byte[], Stream> open)
    {
        List<string> lines = [];
        var scanned = Of(open(file), new() { IsolateParsers = isolates, OnSkipped = lines.Add });
        lines.AddRange(scanned.Problems);
        lines.AddRange(scanned.Findings.Select(finding => $"{finding.Part} {finding.Offset}"));
        lines.AddRange(
            scanned.Messages.Select(mail =>
                $"{mail.Name} {mail.Sender} {mail.To?[0]} {mail.Cc?[0]} {mail.Subject} {mail.Headers?.Count()}"
            )
        );
        return lines;
    }
}
