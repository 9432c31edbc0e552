using System.Text;
using CPcode.Rules;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

/// <summary>Formats that a user registers, and the kinds of problems.</summary>
public sealed class OwnFormatTests
{
    private static readonly byte[] Ledger = [.. "LDG1"u8, .. Utf8(Line).Select(value => (byte)~value)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_own_format_is_read_inside_any_container(bool isolates)
    {
        var options = new CpContentOptions { Formats = [new Inverted()], IsolateParsers = isolates };

        Of(Ledger, options).HasCardsIn("records");
        Of(Gzip(Zip(("a.ldg", Ledger))), options).HasCardsIn("a.ldg > records");
        Of(ArchiveBuilder.SevenZip([("a.ldg", Ledger)]), options).HasCardsIn("a.ldg > records");
        Assert.NotEmpty(Of(Ledger).Problems);
    }

    [Fact]
    public void An_own_format_hands_on_the_files_within_it() =>
        Of([.. "BOX1"u8, .. Zip(("b.ldg", Ledger))], new() { Formats = [new Box(), new Inverted()] })
            .HasCardsIn("inner > b.ldg > records");

    [Fact]
    public void An_own_format_that_throws_keeps_its_parts_and_is_incomplete() =>
        Of([.. Ledger, 0], new() { Formats = [new Inverted()] }).IsIncomplete("damaged", "records");

    [Fact]
    public void An_own_format_keeps_within_the_nesting_limit() =>
        Of(Utf8(Repeat("BOX1", 30)), new() { Formats = [new Box()] }).IsIncomplete("levels deep");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_problem_keeps_its_kind_from_a_worker_and_from_a_stream(bool isolates)
    {
        var options = new CpContentOptions { ExpandedSizeLimit = 5000, IsolateParsers = isolates };

        Assert.Equal(CpProblemKind.Limit, KindOf(Gzip(Utf8(Repeat("word ", 10_000)))));
        Assert.Equal(CpProblemKind.Limit, KindOf(ArchiveBuilder.SevenZip([("a", Utf8(Repeat("word ", 10_000)))])));
        Assert.Equal(CpProblemKind.Encrypted, KindOf(CompoundFileBuilder.Build(("EncryptedPackage", Noise(100)))));
        Assert.Equal(CpProblemKind.Encrypted, KindOf([.. "Salted__"u8, .. Noise(500)]));
        Assert.Equal(CpProblemKind.Unreadable, KindOf(Zip(("a", Noise(500)))[..100]));

        CpProblemKind KindOf(byte[] file) =>
            CpContent
                .Read(new MemoryStream(file), options)
                .SelectMany(message => new CpScanner(ReadyRules.Default).Scan(message).Problems)
                .First()
                .Kind;
    }

    private sealed class Inverted : CpFormat
    {
        public override bool Matches(ReadOnlySpan<byte> start) => start.StartsWith("LDG1"u8);

        public override IEnumerable<CpPart> Read(Stream file, CpFormatContext context)
        {
            var bytes = new byte[file.Length - 4];
            file.Position = 4;
            file.ReadExactly(bytes);
            yield return context.Text("records", Encoding.UTF8.GetString([.. bytes.Select(value => (byte)~value)]));
            if (bytes[^1] == 0)
            {
                throw new InvalidDataException();
            }
        }
    }

    private sealed class Box : CpFormat
    {
        public override bool Matches(ReadOnlySpan<byte> start) => start.StartsWith("BOX1"u8);

        public override IEnumerable<CpPart> Read(Stream file, CpFormatContext context)
        {
            file.Position = 4;
            return context.ReadFile("inner", () => file);
        }
    }
}
