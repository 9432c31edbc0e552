using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class ArchiveTests
{
    // Offsets within a record of a zip's central directory.
    private const int Flags = 8,
        Method = 10,
        Checksum = 16,
        Size = 24;

    private static readonly byte[] Text = Utf8(Line);

    [Fact]
    public void Nested_archives_name_each_level() =>
        Of(Zip(("a.tgz", Gzip(Tar(("b.png", Png), ("empty", []), ("d/c.zip", Zip(("e.txt", Text))))))))
            .HasCardsIn("a.tgz > d/c.zip > e.txt");

    [Fact]
    public void Entry_names_are_scanned()
    {
        Of(Zip(($"card {Card} .txt", []))).HasCardsIn("entry names");
        Of(Tar(($"card {Card} .txt", []))).HasCardsIn("entry names");
        var gzip = Gzip(Utf8("Hello"));
        Of([.. gzip[..3], 8, .. gzip[4..10], .. Text, 0, .. gzip[10..]]).HasCardsIn("entry names");
    }

    [Fact]
    public void The_zip_of_a_self_extracting_program_is_read()
    {
        byte[] program = [.. "MZ"u8, .. Noise(5000), .. "PK\u0005\u0006"u8, .. new byte[100]];
        byte[] extractor = [.. program, .. Zip(("a.txt", Text))];

        Of(program).HasCardsIn();
        Of(extractor).HasCardsIn("a.txt");
        Of([.. extractor, .. Noise(3000)]).HasCardsIn("a.txt");
        Of(Zip(("setup.exe", extractor))).HasCardsIn("setup.exe > a.txt");
    }

    [Fact]
    public void The_mails_of_an_mbox_share_one_ratio()
    {
        var (options, file) = (new CpContentOptions(), new FileExpansion(() => 1_000_000));
        new Budget(options, file, messageSize: 1000).Charge(256 << 20);

        new Budget(options, file, messageSize: 1000).Charge(100_000);
        Assert.Throws<LimitException>(() => new Budget(options, file, messageSize: 1000).Charge(300_000));
    }

    [Fact]
    public void Every_member_of_a_gzip_is_read() => Of([.. Gzip(Text), .. Gzip(Text)]).HasCardsIn("", "");

    [Fact]
    public void A_gzip_may_be_padded_but_not_followed_by_data()
    {
        Of([.. Gzip(Text), .. new byte[10_000]]).HasCardsIn("");
        Of([.. Gzip(Text), .. Text]).IsIncomplete("followed by", "");
    }

    [Fact]
    public void A_gzip_cut_anywhere_is_incomplete()
    {
        var gzip = Gzip(Text);

        // The last byte is a zero of the size, after the checksum has passed.
        Assert.All(Enumerable.Range(2, gzip.Length - 3), length => Assert.NotEmpty(Of(gzip[..length]).Problems));
        Of(gzip[..^8]).IsIncomplete("cut short", "");
    }

    [Fact]
    public void A_tar_cut_short_or_followed_by_data_is_incomplete()
    {
        var tar = Tar(("a.txt", Text), ("b.txt", Utf8(new string('x', 2000))));
        Of(tar[..2000]).IsIncomplete("cut short", "a.txt");
        Of([.. tar, .. tar]).IsIncomplete("followed by", "a.txt");
    }

    [Theory]
    [InlineData(Flags, 1, "encrypted")]
    [InlineData(Method, 14, "unsupported method")]
    [InlineData(Checksum, 1, "checksum")]
    [InlineData(Size, 1, "checksum")]
    [InlineData(Size, 200, "cut short")]
    public void A_bad_entry_leaves_the_rest(int field, byte value, string cause)
    {
        var zip = Zip(("bad.txt", Utf8("Some harmless words")), ("good.txt", Text));
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + field] = value;
        Of(zip).IsIncomplete(cause, "good.txt");
    }

    [Fact]
    public void A_zip_cut_short_is_incomplete() => Of(Zip(("a.txt", Text))[..^30]).IsIncomplete("cut short");

    [Fact]
    public void An_entry_that_states_too_much_is_refused_unread() =>
        Of(Zip(("bomb", [.. Text, .. new byte[10_000_000]]), ("a.txt", Text)), new() { ExpandedSizeLimit = 10_000 })
            .IsIncomplete("ExpandedSizeLimit", "a.txt");

    [Fact]
    public void A_gzip_bomb_is_refused_long_before_its_end()
    {
        var member = Gzip(new byte[1_000_000]);
        var bomb = new MemoryStream([.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)]);
        Of(bomb, new() { ExpandedSizeLimit = 1_000_000 }).IsIncomplete("ExpandedSizeLimit");
        Assert.InRange(bomb.Position, 0, bomb.Length / 10);
    }

    [Fact]
    public void A_small_file_that_expands_hugely_is_refused_by_default()
    {
        var member = Gzip(Utf8(new string('x', 10_000_000)));
        Of(Gzip([.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)])).IsIncomplete("ExpansionRatioLimit");
    }

    [Fact]
    public void Nesting_is_limited()
    {
        var file = Zip(("a", Zip(("b", Text))), ("c", Text));
        Of(file, new() { NestingLimit = 2 }).HasCardsIn("a > b", "c");
        Of(file, new() { NestingLimit = 1 }).IsIncomplete("NestingLimit", "c");
    }

    [Fact]
    public void Entries_are_limited() =>
        Of(Zip(("a", Text), ("b", Text), ("c", Text)), new() { EntryLimit = 1 }).IsIncomplete("EntryLimit", "a");

    [Fact]
    public void Memory_is_limited() =>
        Of(Zip(("a", Zip(("b", Text))), ("c", Text)), new() { BufferSizeLimit = 50 })
            .IsIncomplete("BufferSizeLimit", "c");
}
