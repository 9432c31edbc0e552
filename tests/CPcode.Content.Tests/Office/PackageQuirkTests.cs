using System.IO.Compression;
using static CPcode.Content.Tests.Office.PackageBuilder;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Office;

public sealed class PackageQuirkTests
{
    [Fact]
    public void Part_names_have_no_case()
    {
        using var zip = new ZipArchive(new MemoryStream(Word($"<w:p><w:r><w:t>{Line}</w:t></w:r></w:p>").Build()));
        var entries = zip.Entries.Select(entry =>
            (entry.FullName.ToLowerInvariant(), Utf8(new StreamReader(entry.Open()).ReadToEnd()))
        );

        Of(Zip([.. entries])).HasCardsIn("document");
    }

    [Fact]
    public void Entry_names_are_scanned() =>
        Of(Word("").With($"card {Card} .txt", "a").Build()).HasCardsIn("entry names");

    [Fact]
    public void Padding_is_passed_over_only_if_blank()
    {
        Of(Word("").With("[trash]/0000.dat", [255, 255, 255, 255, .. new byte[600]]).Build()).HasCardsIn();
        Of(Word("").With("[trash]/0000.dat", Line).Build()).HasCardsIn("[trash]/0000.dat");
    }

    [Fact]
    public void Conditions_and_open_breaks_in_Vml_are_no_damage()
    {
        var shapes = string.Concat(Enumerable.Repeat("<![if gte mso 9]><v:shape/><![endif]>", 500));
        var vml = $"""<xml xmlns:v="urn:schemas-microsoft-com:vml">{shapes}<div>Pay<br>{Line}</div></xml>""";

        Of(Word("").With("word/a.vml", vml).Build()).HasCardsIn("word/a.vml");
    }

    [Theory]
    [InlineData("word/media/a.emf")]
    [InlineData("word/media/a.wmz")]
    [InlineData("word/media/a.png")]
    public void A_picture_is_known_by_its_content(string name) =>
        Of(Word("").With(name, Gzip(Utf8(Line))).Build()).HasCardsIn(name);
}
