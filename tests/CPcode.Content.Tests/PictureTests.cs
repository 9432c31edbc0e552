using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class PictureTests
{
    private const string Text =
        "BT /F 8 Tf 20 780 Td (Filed with the court, and not to be copied or passed on.) Tj ET ";

    private static readonly CpContentOptions Reading = new() { Pictures = CpPictures.Read, IsolateParsers = true };

    private static readonly string[] Letter =
    [
        "Dear Ms Lindqvist, thank you for your order of last week.",
        "As we agreed on the phone, we have charged the first part today.",
        $"Card: {Card}",
        "The rest will follow at the end of the month, from the other one.",
        $"Card: {OtherCard}",
        "Please call us if anything in this letter seems wrong to you.",
    ];

    [NeedsFact("tesseract", Also = "pdftoppm")]
    public void A_screenshot_gives_its_cards() =>
        Of(Zip(("shot.bmp", GrayPicture.Of(Letter, 110).ToBitmap())), Reading).HasCardsIn("shot.bmp", "shot.bmp");

    [NeedsFact("tesseract", Also = "pdftoppm")]
    public void A_noisy_scan_gives_its_cards() =>
        Of(GrayPicture.Of(Letter, 200).Noisy().ToScannedPdf(), Reading)
            .HasCardsIn("page 2 > picture 1", "page 2 > picture 1");

    [NeedsFact("tesseract", Also = "pdftoppm")]
    public void A_sideways_page_gives_its_cards() =>
        Of(GrayPicture.Of(Letter, 200).Sideways().ToScannedPdf(), Reading)
            .HasCardsIn("page 2 > picture 1", "page 2 > picture 1");

    [NeedsFact("tesseract")]
    public void A_damaged_picture_is_incomplete() => Of(Png, Reading).IsIncomplete("could not read the picture");

    [NeedsFact("tesseract", Also = "pdftoppm")]
    public void A_picture_that_takes_too_long_is_incomplete() =>
        Of(
                GrayPicture.Of(Letter, 200).ToBitmap(),
                new() { Pictures = CpPictures.Read, TimeLimit = TimeSpan.FromTicks(1) }
            )
            .IsIncomplete("picture was not read within");

    [Fact]
    public void A_picture_of_a_kind_that_Tesseract_does_not_know_is_incomplete() =>
        Of([.. "8BPS"u8, .. Noise(100)], Reading).IsIncomplete("of a kind whose text cannot be read");

    [Fact]
    public void Pictures_can_make_a_result_incomplete_and_other_media_do_not()
    {
        var pdf = new PdfBuilder($"{Text}q 9 0 0 9 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q").Build();
        var file = Zip(("a.png", Png), ("b.pdf", pdf), ("c.ogg", [.. "OggS"u8, .. Noise(100)]));

        var problems = Of(file, new() { Pictures = CpPictures.Incomplete }).Problems;

        Assert.Equal(["a.png", "b.pdf > page 2 > pictures"], problems.Select(problem => problem.Split(':')[0]));
        Assert.Equal(["a.png", "b.pdf > page 2 > pictures", "c.ogg"], Of(file).Skipped);
    }

    [Fact]
    public void A_page_that_is_mostly_a_picture_is_incomplete_whatever_text_it_bears() =>
        Of(new PdfBuilder($"{Text}{Text}{Text}q 600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q").Build())
            .IsIncomplete("is a picture");
}
