using CPcode.Content.Tests.Office;
using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class FormatTableTests
{
    [Fact]
    public void A_worker_finds_each_format_by_its_name() =>
        Assert.All(FormatTable.All, format => Assert.Same(format, FormatTable.Named(format.Name)));

    [Fact]
    public void Only_the_plain_readers_run_outside_isolation() =>
        Assert.Equal(
            [
                "zip",
                "gzip",
                "tar",
                "zlib",
                "LFS pointer",
                "unsupported",
                "picture",
                "WOFF 2",
                "font",
                "program",
                "media",
                "HTML",
                "text",
            ],
            FormatTable.All.Where(format => format.NeedsNoIsolation).Select(format => format.Name)
        );

    [Theory]
    [InlineData("7z", "7z")]
    [InlineData("RAR 4", "RAR")]
    [InlineData("RAR 5", "RAR")]
    [InlineData("bzip2", "bzip2")]
    [InlineData("xz", "xz")]
    [InlineData("Zstandard", "Zstandard")]
    public void The_scanner_and_the_readers_know_the_same_archives(string packer, string format)
    {
        var file = ArchiveBuilder.Pack(packer, Utf8(Line));

        Assert.Equal(format, FormatTable.Detect(file).Name);
        Assert.False(
            new CpScanner(Rules.ReadyRules.Default).Scan(new CpMessage { Parts = [new("", file)] }).IsComplete
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_Office_document_goes_to_a_worker_only_if_parsers_are_isolated(bool isolates)
    {
        var options = new CpContentOptions { IsolateParsers = isolates };
        var document = PackageBuilder.Word($"<w:p><w:t>{Card}</w:t></w:p>").Build();
        using var file = new WatchedFile(document);

        Of(document, options).HasCardsIn("document");
        Assert.NotEmpty(CpContent.Read(file, options).SelectMany(message => message.Parts).ToList());
        Assert.Equal(isolates, file.WasReadForWorker);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_PDF_and_the_junk_before_it_are_both_read(bool isolates)
    {
        var pdf = new PdfBuilder($"BT /F 10 Tf 100 400 Td ({OtherCard}) Tj ET").Build();

        Of([.. Utf8(Line), .. pdf], new() { IsolateParsers = isolates }).HasCardsIn("", "page 2");
    }

    private sealed class WatchedFile(byte[] bytes) : MemoryStream(bytes)
    {
        public bool WasReadForWorker { get; private set; }

        // A MemoryStream's heirs have their other reads sent here.
        public override int Read(byte[] buffer, int offset, int count)
        {
            WasReadForWorker |= Environment.StackTrace.Contains(
                nameof(Isolation.WorkerChannel),
                StringComparison.Ordinal
            );
            return base.Read(buffer, offset, count);
        }
    }
}
