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
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void An_Office_document_goes_to_a_worker_only_if_parsers_are_isolated(bool isolates, int workers)
    {
        var waits = 0;
        var watcher = new ReadWatcher(OnSkippedPicture: () => { }, BeforeWork: _ => waits++);
        var options = new CpContentOptions { IsolateParsers = isolates }.For(CpPictures.Skip, watcher, default);

        Of(PackageBuilder.Word($"<w:p><w:t>{Card}</w:t></w:p>").Build(), options).HasCardsIn("document");
        Assert.Equal(workers, waits);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_PDF_and_the_junk_before_it_are_both_read(bool isolates)
    {
        var pdf = new PdfBuilder($"BT /F 10 Tf 100 400 Td ({OtherCard}) Tj ET").Build();

        Of([.. Utf8(Line), .. pdf], new() { IsolateParsers = isolates }).HasCardsIn("", "page 2");
    }
}
