using CsCheck;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class CpContentTests
{
    private static readonly byte[][] Samples =
    [
        Utf8(Line),
        Utf8($"<html><p>{Card}</p>"),
        Utf8(MailHeaders + Multipart("mixed", "\nHello", Attachment("a.zip", Zip(("b.txt", Utf8(Line)))))),
        Zip(("a.txt", Utf8(Line)), ("b.png", Png)),
        Tar(("a.txt", Utf8(Line))),
        Gzip(Tar(("a.txt", Utf8(Line)))),
    ];

    [Fact]
    public void An_empty_file_is_one_clean_message()
    {
        var scan = Of("");
        scan.HasCardsIn();
        Assert.Single(scan.Messages);
    }

    [Fact]
    public void A_stream_need_not_seek_and_stays_open() => Assert.All(Samples, sample =>
        {
            var stream = new TrickleStream(sample);
            Of(stream).HasCardsIn(Assert.Single(Of(sample).Findings).Part);
            Assert.True(stream.CanRead);
        });

    [Fact]
    public void A_failing_stream_is_incomplete() =>
        Assert.All(Samples, sample =>
            Assert.Contains(Of(new TrickleStream(sample, new IOException("Lost."))).Problems, problem =>
                problem.Contains("Lost.", StringComparison.Ordinal)
            )
        );

    [Fact]
    public void Cancellation_reaches_the_caller() =>
        Assert.Throws<OperationCanceledException>(() =>
            Of(new TrickleStream(Utf8(Line), new OperationCanceledException()))
        );

    [Fact]
    public void Parts_that_were_collected_before_the_scan_are_not_clean()
    {
        var parts = CpContent.Read(new MemoryStream(Utf8(Line))).Single().Parts.ToArray();
        Assert.False(new CpScanner(Rules.ReadyRules.Default).Scan(new CpMessage { Parts = parts }).IsComplete);
    }

    [Fact]
    public void A_second_reading_is_not_clean()
    {
        var (scanner, messages) = (
            new CpScanner(Rules.ReadyRules.Default),
            CpContent.Read(new MemoryStream(Utf8(Line)))
        );
        var message = messages.Single();

        Assert.Single(scanner.Scan(message).Findings);
        Assert.Contains(
            "already been read",
            Assert.Single(scanner.Scan(message).Problems).Reason,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "already been read",
            Assert.Single(scanner.Scan(messages.Single()).Problems).Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Wrong_arguments_are_refused_at_once_and_by_name()
    {
        var closed = new MemoryStream();
        closed.Dispose();

        Assert.Throws<ArgumentNullException>("stream", () => CpContent.Read(null!));
        Assert.Throws<ArgumentNullException>("options", () => CpContent.Read(Stream.Null, null!));
        Assert.Throws<ArgumentException>("stream", () => CpContent.Read(closed));
        Assert.Throws<ArgumentOutOfRangeException>("NestingLimit", () => new CpContentOptions { NestingLimit = 101 });
        Assert.Throws<ArgumentOutOfRangeException>("EntryLimit", () => new CpContentOptions { EntryLimit = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("ExpandedSizeLimit", () =>
            new CpContentOptions { ExpandedSizeLimit = -1 }
        );
        Assert.Throws<ArgumentOutOfRangeException>("ExpansionRatioLimit", () =>
            new CpContentOptions { ExpansionRatioLimit = 0 }
        );
        Assert.Throws<ArgumentOutOfRangeException>("BufferSizeLimit", () =>
            new CpContentOptions { BufferSizeLimit = 0 }
        );
    }

    [Fact]
    public void Mails_that_nest_beyond_a_small_stack_are_incomplete()
    {
        var mail = $"{MailHeaders}\n{Line}";
        for (var level = 0; level < 19; level++)
        {
            var parts = string.Concat(
                Enumerable
                    .Range(0, 150)
                    .Select(depth =>
                        $"Content-Type: multipart/mixed; boundary={level}-{depth}.\n\n--{level}-{depth}.\n"
                    )
            );
            mail = $"{MailHeaders}{parts}Content-Type: application/octet-stream\n\n{mail}";
        }

        Threads.OnSmallStack(() => Of(mail), kibibytes: 512).IsIncomplete("nested too deeply");
    }

    [Theory]
    [InlineData("377ABCAF271C", "7z")]
    [InlineData("526172211A07", "RAR")]
    [InlineData("425A6839314159", "bzip2")]
    [InlineData("FD377A585A00", "xz")]
    [InlineData("000100005374616E6461726420", "Access")]
    [InlineData("", "binary data")]
    public void An_unsupported_format_is_named(string signature, string name) =>
        Of([.. Convert.FromHexString(signature), .. Noise(1000)]).IsIncomplete(name);

    [Fact]
    public void Binary_data_late_in_a_text_is_incomplete() =>
        Of([.. Utf8(Line + new string('\n', 200_000)), .. Noise(500)]).IsIncomplete("binary data", "");

    [Fact]
    public void Junk_before_a_Pdf_is_scanned() => Of($"{Line}%PDF-1.4\n1 0 obj\n").IsIncomplete("", "");

    [Theory]
    [InlineData("FFD8FFE0")]
    [InlineData("474946383961")]
    [InlineData("0000001866747970")]
    public void Pictures_and_media_are_skipped(string signature)
    {
        var scan = SkippingPictures(Zip(("a.txt", [.. Convert.FromHexString(signature), .. Noise(1000)])));
        scan.HasCardsIn();
        Assert.Equal(["a.txt"], scan.Skipped);
    }

    [Fact]
    public void Damaged_files_never_throw_or_quote_their_content() =>
        Gen.Select(
                Gen.Int[0, Samples.Length - 1].Select(index => Samples[index]),
                Gen.Int[0, 10_000].Array[1, 4],
                Gen.Bool
            )
            .ForAll(
                damage =>
                {
                    var (sample, places, isCut) = damage;
                    var file = sample[..(isCut ? places[0] % sample.Length : sample.Length)];
                    foreach (var place in isCut ? [] : places)
                    {
                        file[place % file.Length] ^= (byte)(1 << (place % 7));
                    }

                    var scan = Of(file);
                    Assert.NotEmpty(scan.Messages);
                    Assert.DoesNotContain(scan.Problems, problem => problem.Contains(Card, StringComparison.Ordinal));
                },
                cases: 3000
            );
}
