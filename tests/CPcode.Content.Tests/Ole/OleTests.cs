using CPcode.Content.Tests.Office;
using static CPcode.Content.Tests.Ole.Binary;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Ole;

public sealed class OleTests
{
    private const string Summary = "\u0005SummaryInformation";

    [Fact]
    public void A_property_is_read_unless_it_repeats_the_text()
    {
        Of(new DocBuilder().Add("Hello\r").Build((Summary, Title(Line)))).HasCardsIn("properties");
        Of(new DocBuilder().Add(Line).Build((Summary, Title(Line)))).HasCardsIn("document");
    }

    [Fact]
    public void Damaged_properties_do_not_cost_the_text() =>
        Of(new DocBuilder().Add(Line).Build((Summary, Title(Line)[..60]))).IsIncomplete("damaged", "document");

    [Theory]
    [InlineData("ObjectPool/_1/CONTENTS", "object 1")]
    [InlineData("ObjectPool/_1/Package", "object 1")]
    [InlineData("MsoDataStore/a/Item", "custom XML 1")]
    public void An_embedded_file_is_read(string path, string place) =>
        Of(new DocBuilder().Add("\r").Build((path, SampleFiles.Utf8(Line)))).HasCardsIn(place);

    [Fact]
    public void An_old_document_is_read_within_an_old_or_a_new_one()
    {
        var inner = new DocBuilder().Add(Line);
        var pool = inner.Streams().Select(stream => ($"ObjectPool/_1/{stream.Path}", stream.Content));
        Of(new DocBuilder().Add("\r").Build([.. pool])).HasCardsIn("object 1 > document");
        Of(PackageBuilder.Word("").With("word/embeddings/a.bin", inner.Build()).Build())
            .HasCardsIn("word/embeddings/a.bin > document");
    }

    [Theory]
    [InlineData("Macros/VBA/dir", "Macros are not read")]
    [InlineData("ObjectPool/_1/Equation Native", "object 1 > Equation Native")]
    [InlineData("Other/Stream", "not supported")]
    [InlineData("Stream", "not supported")]
    public void What_no_reader_knows_is_incomplete(string path, string cause) =>
        Of(new DocBuilder().Add(Line).Build((path, [1, 2, 3]))).IsIncomplete(cause, "document");

    [Fact]
    public void An_encrypted_package_is_incomplete() =>
        Of(CompoundFileBuilder.Build(("EncryptedPackage", [1]))).IsIncomplete("encrypted");

    [Fact]
    public async Task Damage_never_throws_or_hangs()
    {
        var random = new Random(2026);
        (string Path, byte[] Content)[][] samples =
        [
            [.. DocBuilder.Sample.Streams(), (Summary, Title(Line))],
            new DocBuilder(SampleFiles.EncodingNamed("windows-1252")).Row([0, 1, 2], "a", Card).Streams(),
            PptBuilder.Sample,
            [("CONTENTS", EmfBuilder.Sample)],
        ];
        var files = samples.SelectMany(sample =>
            Enumerable
                .Range(0, 300)
                .Select(_ =>
                    CompoundFileBuilder.Build([.. sample.Select(stream => (stream.Path, Mutated(stream.Content)))])
                )
                .Select((file, index) => index % 10 == 0 ? Mutated(file) : file)
        );

        var incomplete = await Task.Run(() => files.Count(file => Of(file).Problems.Length > 0))
            .WaitAsync(TimeSpan.FromMinutes(5));

        Assert.InRange(incomplete, 1, 1199);

        byte[] Mutated(byte[] original)
        {
            byte[] bytes = [.. original];
            for (var i = 0; i <= bytes.Length / 200; i++)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            return bytes;
        }
    }
}
