using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class PictureTests
{
    private const string Text =
        "BT /F 8 Tf 20 780 Td (Filed with the court, and not to be copied or passed on.) Tj ET ";

    private static readonly CpContentOptions Reading = new() { IsolateParsers = true };

    private static readonly byte[] Damaged = [.. Png[..8], .. Noise(100)];

    private static readonly string[] Letter =
    [
        "Dear Ms Lindqvist, thank you for your order of last week.",
        "As we agreed on the phone, we have charged the first part today.",
        $"Card: {Card}",
        "The rest will follow at the end of the month, from the other one.",
        $"Card: {OtherCard}",
        "Please call us if anything in this letter seems wrong to you.",
    ];

    [NeedsFact("pdftoppm")]
    public void A_screenshot_gives_its_cards() =>
        Of(Zip(("shot.bmp", GrayPicture.Of(Letter, 110).ToBitmap())), Reading).HasCardsIn("shot.bmp", "shot.bmp");

    [NeedsFact("pdftoppm")]
    public void A_noisy_scan_gives_its_cards() =>
        Of(GrayPicture.Of(Letter, 200).Noisy().ToScannedPdf(), Reading)
            .HasCardsIn("page 2 > picture 1", "page 2 > picture 1");

    [NeedsFact("pdftoppm")]
    public void A_sideways_page_gives_its_cards() =>
        Of(GrayPicture.Of(Letter, 200).Sideways().ToScannedPdf(), Reading)
            .HasCardsIn("page 2 > picture 1", "page 2 > picture 1");

    [NeedsFact("pdftoppm")]
    public void A_page_that_is_upside_down_gives_its_cards() =>
        Of(GrayPicture.Of(Letter, 110).Sideways().Sideways().ToBitmap()).HasCardsIn("", "");

    [NeedsFact("pdftoppm")]
    public void Every_page_of_a_Tiff_is_read() =>
        Of(GrayPicture.ToTiff(GrayPicture.Of(Letter[..2], 110), GrayPicture.Of(Letter[2..4], 110)))
            .HasCardsIn("frame 2");

    [NeedsFact("pdftoppm")]
    public void A_picture_that_is_cut_short_is_incomplete() =>
        Of(GrayPicture.Of(Letter, 110).ToBitmap()[..50_000]).IsIncomplete("cannot be decoded");

    [Fact]
    public void A_damaged_picture_is_incomplete() => Of(Damaged, Reading).IsIncomplete("cannot be decoded");

    [Fact]
    public void A_damaged_preview_is_skipped()
    {
        var scanned = Of(Zip(("META-INF/manifest.xml", Utf8("<manifest/>")), ("Thumbnails/thumbnail.png", Damaged)));
        scanned.HasCardsIn();
        Assert.Equal(["Thumbnails/thumbnail.png"], scanned.Skipped);
        Of(Zip(("Thumbnails/thumbnail.png", Damaged))).IsIncomplete("cannot be decoded");
    }

    [Fact]
    public void A_picture_that_states_a_huge_size_is_not_decoded() =>
        Of(new GrayPicture(3000, 3000, new byte[3000]).ToBitmap(), new() { BufferSizeLimit = 1 << 20 })
            .IsIncomplete("BufferSizeLimit");

    [Fact]
    public void A_blank_picture_is_clean() => Of(new GrayPicture(200, 100, new byte[20_000]).ToBitmap()).HasCardsIn();

    [Fact]
    public void Packed_metadata_is_read()
    {
        byte[] text = [.. "Comment\0\0"u8, .. System.Text.Encoding.Latin1.GetBytes(PdfBuilder.Deflate(Line))];
        byte[] file = [.. Png[..33], 0, 0, 0, (byte)text.Length, .. "zTXt"u8, .. text, 0, 0, 0, 0];
        Of(file).HasCardsIn("metadata");
    }

    [Fact]
    public void A_zip_after_a_picture_is_read() => Of([.. Png, .. Zip(("a.gz", Gzip(Utf8(Line))))]).HasCardsIn("a.gz");

    [NeedsFact("pdftoppm")]
    public void A_picture_that_takes_too_long_is_incomplete() =>
        Of(GrayPicture.Of(Letter, 200).ToBitmap(), new() { TimeLimit = TimeSpan.FromTicks(1) })
            .IsIncomplete("picture was not read within");

    [Fact]
    public void A_picture_of_a_kind_that_is_not_decoded_is_incomplete() =>
        Of([.. "8BPS"u8, .. Noise(100)], Reading).IsIncomplete("of a kind whose text cannot be read");

    [Fact]
    public void Pictures_can_make_a_result_incomplete_and_other_media_do_not()
    {
        var pdf = new PdfBuilder($"{Text}q 9 0 0 9 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q").Build();
        var file = Zip(("a.png", Png), ("b.pdf", pdf), ("c.ogg", [.. "OggS"u8, .. Noise(100)]));

        var problems = Of(file, new() { Pictures = CpPictures.Incomplete }).Problems;

        Assert.Equal(["a.png", "b.pdf > page 2 > pictures"], problems.Select(problem => problem.Split(':')[0]));
        Assert.Equal(["a.png", "b.pdf > page 2 > pictures", "c.ogg"], SkippingPictures(file).Skipped);
    }

    [Fact]
    public void A_page_that_is_mostly_a_skipped_picture_is_incomplete_whatever_text_it_bears() =>
        SkippingPictures(
                new PdfBuilder($"{Text}{Text}{Text}q 600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q").Build()
            )
            .IsIncomplete("is a picture");
}
