using System.Formats.Tar;
using System.IO.Compression;
using static CPcode.Content.Tests.ArchiveBuilder;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class PackedTests
{
    private static readonly byte[] Text = Utf8(Line);

    public static TheoryData<string> Formats => ["7z", "RAR 4", "RAR 5", "bzip2", "xz", "Zstandard"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_content_is_read_and_nothing_but_zeros_may_follow(string format)
    {
        var (file, place) = (Pack(format, Text), format is "7z" or ['R', ..] ? "a.txt" : "");

        Of(file).HasCardsIn(place);
        Of([.. file, .. new byte[64]]).HasCardsIn(place);
        Of([.. file, .. Text]).IsIncomplete("other data", place);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_content_is_read_in_base64(string format) =>
        Of($"{{\"file\":\"{Convert.ToBase64String(Pack(format, Text))}\"}}")
            .HasCardsIn(format is "7z" or ['R', ..] ? "base64 1 > a.txt" : "base64 1");

    [Fact]
    public void Zlib_data_is_read_and_nothing_may_follow_it()
    {
        for (var length = 0; length < 200; length++)
        {
            using var file = new MemoryStream();
            using (var packer = new ZLibStream(file, CompressionLevel.Optimal))
            {
                packer.Write(Utf8($"{Line}{new string('.', length)}"));
            }

            Of(file.ToArray()).HasCardsIn("");
            Of([.. file.ToArray(), .. file.ToArray()]).IsIncomplete("zlib data", "");
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cut_file_is_incomplete(string format)
    {
        var file = Pack(format, Text);
        Assert.All(Enumerable.Range(8, file.Length - 8), length =>
        {
            // The mark that ends an old RAR archive is optional.
            var endsAtBlock = format == "RAR 4" && (length == 20 || length == file.Length - 7);
            Assert.True(endsAtBlock || Of(file[..length]).Problems.Length > 0);
        });
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public Task Damage_is_survived(string format) => DamagedCopies.AreSurvived(Pack(format, Text));

    [Theory]
    [InlineData("7z")]
    [InlineData("RAR 4")]
    [InlineData("RAR 5")]
    [InlineData("xz")]
    public void A_wrong_checksum_is_incomplete(string format)
    {
        var file = Pack(format, Utf8("Hello"));
        file[file.AsSpan().IndexOf("Hello"u8)]++;
        Of(file).IsIncomplete("damaged");
    }

    [Theory]
    [InlineData("bzip2")]
    [InlineData("xz")]
    [InlineData("Zstandard")]
    public void Joined_streams_are_one_text(string format) =>
        Of([.. Pack(format, Text[..12]), .. Pack(format, Text[12..])]).HasCardsIn("");

    [Theory]
    [InlineData("7z")]
    [InlineData("bzip2")]
    [InlineData("Zstandard")]
    public void Expansion_is_limited(string format) =>
        Of(Pack(format, Utf8(new string('a', 100_000))), new() { ExpandedSizeLimit = 50_000 })
            .IsIncomplete("ExpandedSizeLimit");

    [Fact]
    public void A_huge_dictionary_is_refused()
    {
        Of(Xz(Text, dictionary: 38)).IsIncomplete("BufferSizeLimit");
        Of(SevenZip([("a", Text)], coder: [0x21, 0x21, 1, 38])).IsIncomplete("BufferSizeLimit");
        Of(Rar(RarFile("a", Text, packing: 14 << 10))).IsIncomplete("BufferSizeLimit");
        Of([0x28, 0xB5, 0x2F, 0xFD, 0, 21 << 3, 1, 0, 0]).IsIncomplete("BufferSizeLimit");
    }

    [Fact]
    public void Encryption_volumes_and_skipped_frames_are_named()
    {
        Of(SevenZip([("a", Text)], coder: [0x24, 6, 0xF1, 7, 1, 1, 0])).IsIncomplete("encrypted");
        Of(OldRar(0x80, ("a", Text))).IsIncomplete("encrypted");
        Assert.Contains(Of(OldRar(1, ("a", Text))).Problems, problem =>
            problem.Contains("volumes", StringComparison.Ordinal)
        );
        Of([.. Pack("Zstandard", Utf8("a")), 0x50, 0x2A, 0x4D, 0x18, (byte)Text.Length, 0, 0, 0, .. Text])
            .IsIncomplete("skippable");
    }

    [Fact]
    public void Names_and_comments_are_scanned()
    {
        Of(SevenZip([(Line, Utf8("a"))])).HasCardsIn("entry names");
        Of(Rar(RarFile(Line, Utf8("a")))).HasCardsIn("entry names");
        Of(Rar(RarFile("CMT", Text, type: 3))).HasCardsIn("comment");
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1000)]
    public void A_solid_archive_is_passed_once(int count)
    {
        byte[] picture = [.. Png, .. Noise(20_000)];
        using var file = new CountingStream(SevenZip([.. Enumerable.Repeat(("a.png", picture), count), ("b", Text)]));

        Of(file).HasCardsIn("b");
        Assert.InRange(file.BytesRead, file.Length, 2 * file.Length);
    }

    [Fact]
    public void Tar_fields_that_do_not_matter_are_passed_over()
    {
        Of(TarOf(new GnuTarEntry(TarEntryType.RegularFile, "a"), owner: [0x80, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFE]))
            .HasCardsIn("a");
        Of(new byte[10_240]).HasCardsIn();
    }

    [Fact]
    public async Task Long_tar_names_and_attributes_are_read()
    {
        var name = new string('n', 300);
        var pax = TarOf(new PaxTarEntry(TarEntryType.RegularFile, name, [new("comment", $"one~{Line.Trim()}")]));
        pax[pax.AsSpan().IndexOf("one~"u8) + 3] = (byte)'\n';

        Of(pax).HasCardsIn(name, "entry names");
        Of(TarOf(new GnuTarEntry(TarEntryType.RegularFile, name))).HasCardsIn(name);
        await DamagedCopies.AreSurvived(pax);
    }

    private static byte[] TarOf(TarEntry entry, byte[]? owner = null)
    {
        var file = new MemoryStream();
        entry.DataStream = new MemoryStream(Text);
        using (var writer = new TarWriter(file))
        {
            writer.WriteEntry(entry);
        }

        var tar = file.ToArray();
        owner?.CopyTo(tar, 108);
        "        "u8.CopyTo(tar.AsSpan(148));
        Utf8(Convert.ToString(tar[..512].Sum(value => value), 8) + "\0").CopyTo(tar, 148);
        return tar;
    }

    private sealed class CountingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public long BytesRead { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, count);
            BytesRead += read;
            return read;
        }
    }
}
