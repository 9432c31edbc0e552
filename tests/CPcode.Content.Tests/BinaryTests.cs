using System.IO.Compression;
using System.Text;
using CPcode.Rules;
using CsCheck;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

/// <summary>Text within programs, after a file's end, and in encodings that hide it from a plain search.</summary>
public sealed class BinaryTests
{
    private const string Note = $"The refund goes to card {Card}, as we agreed on the phone.\n";

    private static readonly byte[] Program = [.. "MZ"u8, 0x90, 0, 3, 0, 0, 0, .. Noise(600), 0];

    private static readonly Dictionary<string, Func<byte[], byte[]>> Wrappers = new()
    {
        ["zip"] = bytes => Zip(("a", bytes)),
        ["tar"] = bytes => Tar(("a", bytes)),
        ["gzip"] = Gzip,
        ["zlib"] = Zlib,
        ["base64"] = bytes => Utf8($$"""{"data": "{{Convert.ToBase64String(bytes)}}"}""" + "\n"),
        ["zip in a program"] = bytes => [.. Program, .. Zip(("a", bytes))],
        ["zip within a program"] = bytes => [.. Program, .. Zip(("a", bytes)), .. new byte[70_000]],
        ["zlib in a program"] = bytes => [.. Program, .. Zlib(bytes)],
        ["hexadecimal"] = bytes => Utf8($"INSERT INTO files VALUES (0x{Convert.ToHexString(bytes)});\n"),
        ["after a picture"] = bytes => [.. Png, .. Gzip(bytes)],
        ["after a zip"] = bytes => [.. Zip(("a", Utf8("hello"))), .. Gzip(bytes)],
    };

    [Theory]
    [InlineData("4D5A9000", "us-ascii")]
    [InlineData("4D5A9000", "utf-16")]
    [InlineData("7F454C46", "utf-16BE")]
    [InlineData("CB0D0D0A00000000", "us-ascii")]
    [InlineData("774F4646", "utf-16")]
    public void A_program_or_a_font_has_its_strings_searched(string signature, string encoding)
    {
        byte[] text = [1, .. Encoding.GetEncoding(encoding).GetBytes(Card), 0xFF];

        var scan = Of([.. Convert.FromHexString(signature), .. Noise(1000), .. text, .. Noise(100)]);

        scan.HasCardsIn("strings");
        Assert.Empty(scan.Skipped);
    }

    [Theory]
    [InlineData("us-ascii")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_string_is_whole_wherever_a_block_or_the_file_ends(string encoding)
    {
        var text = Encoding.GetEncoding(encoding).GetBytes(Card);
        Assert.All(Enumerable.Range(65_536 - 70, 80), offset =>
        {
            byte[] file = [.. Program, .. new byte[offset - Program.Length], .. text];
            Of(file).HasCardsIn("strings");
            Of([.. file, 0xFF, 0xFF]).HasCardsIn("strings");
        });
    }

    [Fact]
    public void A_connection_string_in_a_program_is_found_and_its_help_text_is_not()
    {
        byte[] file =
        [
            .. Program,
            .. "  --password   Enroll2 a user\0password\0Wv4kq81\0"u8,
            .. Encoding.Unicode.GetBytes("Server=db;User Id=app;Pwd=" + "Wv4kq81Lzz7;\0"),
        ];

        var result = new CpScanner(ReadyRules.Default).Scan(CpContent.Read(new MemoryStream(file)).Single());

        Assert.Equal("connection-string-password", Assert.Single(result.Findings).Rule.Name);
    }

    [Fact]
    public void Media_has_its_strings_searched_and_still_counts_as_skipped()
    {
        var scan = Of([.. "ID3"u8, .. Noise(1000), 0, .. Utf8(Line)]);

        scan.HasCardsIn("strings");
        Assert.Single(scan.Skipped);
    }

    [Fact]
    public void A_program_that_carries_packed_data_is_incomplete()
    {
        Of([.. Program, 0xEF, 0xBE, 0xAD, 0xDE, .. "NullsoftInst"u8, .. Noise(100)]).IsIncomplete("NSIS");
        Of([.. Program, .. ArchiveBuilder.SevenZip([("a", Noise(100))])]).IsIncomplete("7z");
        Of([.. Program, .. "NullsoftInst\0MSCF\0UPX!\0"u8]).HasCardsIn();
    }

    [Fact]
    public void Packed_data_anywhere_in_a_binary_file_is_read()
    {
        var (table, far) = ((byte[])[1, 2, 3, 0, .. Utf8(Card), .. new byte[900]], Noise(200_000));

        Of([.. Program, .. Zlib(Utf8(Note)), .. far]).HasCardsIn("packed data 1");
        Of([.. Program, .. Gzip(table), .. far]).HasCardsIn("packed data 1 > strings");
        Of([.. Program, .. Gzip(Tar(("a.txt", Utf8(Note)))), .. far]).HasCardsIn("packed data 1 > a.txt");
        Of([.. Program, .. Zip(("a.txt", Utf8(Repeat(".", 200) + Note))), .. far]).HasCardsIn("a.txt");
        Of([.. Png, .. Zlib(Utf8(Note))]).HasCardsIn("packed data 1");
    }

    [Fact]
    public void False_starts_of_packed_data_are_limited() =>
        Of([.. Program, .. Enumerable.Repeat<byte[]>([0x78, 0x9C, 3, 2], 100_000).SelectMany(bytes => bytes)])
            .IsIncomplete("false starts");

    [Fact]
    public void The_packed_tables_of_a_web_font_are_searched()
    {
        byte[] names = [0, 3, .. Encoding.BigEndianUnicode.GetBytes($"Licensed to the holder of {Card}"), 0, 0];
        var packed = new byte[500];
        Assert.True(BrotliEncoder.TryCompress(names, packed, out var length));
        byte[] header = [.. "wOF2"u8, 0, 1, 0, 0, 0, 0, 2, 3, 0, 2, .. new byte[34]];

        Of([.. header, 10, 0x81, 4, 5, 5, 88, .. packed[..length]]).HasCardsIn("tables > strings");
    }

    [Fact]
    public void A_thumbnail_cache_is_complete_and_its_names_are_searched()
    {
        byte[] thumbnail = [12, 0, 0, 0, 1, 0, 0, 0, 9, 0, 0, 0, 0xFF, 0xD8, 0xFF, 0xE0, .. Noise(300)];
        byte[] catalog = [16, 0, 7, 0, .. Encoding.Unicode.GetBytes($"{Card}.jpg"), 0, 0];

        Of(CompoundFileBuilder.Build(("1", thumbnail), ("Catalog", catalog))).HasCardsIn("entry names");
        Of(CompoundFileBuilder.Build(("256_9f3a00c1", thumbnail))).HasCardsIn();
    }

    [Fact]
    public void A_picture_in_base64_is_incomplete_where_nothing_reads_files()
    {
        var scanner = new CpScanner(ReadyRules.Default);
        string Page(int size) =>
            $"<img src='data:image/bmp;base64,{Convert.ToBase64String(new GrayPicture(size, size, new byte[size * size]).ToBitmap())}'>";

        Assert.False(scanner.Scan(Page(100)).IsComplete);
        Assert.True(scanner.Scan(Page(16)).IsClean);
    }

    [Fact]
    public void What_follows_a_zip_is_read() =>
        Of([.. Zip(("a.txt", Utf8("hello"))), .. Utf8(Line)]).HasCardsIn("after the end");

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void Deflated_text_in_base64_is_read(int copies)
    {
        var text = string.Concat(Enumerable.Range(1, copies - 1).Select(row => $"<cell id='{row * 7919}'/>")) + Note;
        var packed = Zlib(Utf8(text));

        Of($"<diagram>{Convert.ToBase64String(packed[2..^4])}</diagram>").HasCardsIn("base64 1");
        Of($"<state>{Convert.ToBase64String(packed)}</state>").HasCardsIn("base64 1");
    }

    [Fact]
    public void Strings_in_base64_and_text_in_hexadecimal_are_searched()
    {
        Of(Convert.ToBase64String([8, 1, 0x12, 0x10, .. Utf8(Card), 0x1A, 0x80, 0x01, .. Noise(40)])).HasCardsIn("");
        Of($"1\t\\\\x{Convert.ToHexStringLower(Utf8(Note))}\n").HasCardsIn("");
        Of($"VALUES (0x{Convert.ToHexString(Encoding.Unicode.GetBytes(Card))})").HasCardsIn("");
    }

    [Fact]
    public void A_file_in_hexadecimal_is_read()
    {
        var digits = Convert.ToHexStringLower(Gzip(Tar(("a.txt", Utf8(Note)))));

        Of($"1\t\\\\x{digits}\n").HasCardsIn("base64 1 > a.txt");
        Of(string.Join('\n', digits.Chunk(60).Select(line => new string(line)))).HasCardsIn("base64 1 > a.txt");
    }

    [Fact]
    public void Random_keys_and_hashes_are_never_taken_for_files()
    {
        var random = new Random(25);
        var keys = Enumerable
            .Range(0, 200_000)
            .Select(_ =>
            {
                var key = new byte[random.Next(21, 65)];
                random.NextBytes(key);
                return $"{Convert.ToBase64String(key)} {Convert.ToHexString(key)}";
            });

        Of(string.Join(" ", keys)).HasCardsIn();
    }

    [Fact]
    public void A_number_that_quoted_printable_wraps_is_found_within_json() =>
        Of(
                $$"""{"raw": "Hello,\r\nPlease send the refund for my order by Friday to the card {{Card[..10]}}=\r\n{{Card[10..]}}."}"""
            )
            .HasCardsIn("");

    [Fact]
    public void Short_wrapped_lines_are_joined_in_one_round() =>
        Of(
                $"Log\nContent-Transfer-Encoding: quoted-printable\n\n{new string('a', 70)}=\n{Repeat("short =\n", 30)}{Line}"
            )
            .HasCardsIn("");

    [Fact]
    public void What_openssl_encrypts_is_incomplete_as_text_too() =>
        Of(Base64([.. "Salted__"u8, .. Noise(500)])).IsIncomplete("OpenSSL");

    [Theory]
    [InlineData("<?php\necho '<p>Hello</p>';\n// §\n", 3)]
    [InlineData("<p align=center>Shop</p>\n\n# Testing\n§\n", 4)]
    [InlineData("<template>\n<div></div>\n</template>\n§\n", 4)]
    [InlineData("from: a@corp.test\nto: b@corp.test\nsmtp:\n  note: §\n", 4)]
    [InlineData("Date: 3 May\nSubject: minutes\n\n§\n", 4)]
    public void Source_code_settings_and_notes_stay_text(string text, int line)
    {
        var finding = Assert.Single(Of(text.Replace("§", Card, StringComparison.Ordinal)).Findings);

        Assert.Equal(("", line), (finding.Part, (int)finding.Line));
    }

    [Fact]
    public void A_card_in_up_to_three_wrappers_with_bytes_after_each_is_never_clean() =>
        Gen.Select(
                Gen.Int[0, Wrappers.Count - 1].Select(index => Wrappers.Keys.ElementAt(index)),
                Gen.Byte.Array[0, 300],
                Gen.Bool
            )
            .Array[1, 3]
            .ForAll(
                layers =>
                {
                    var file = Utf8(Note);
                    foreach (var (name, rest, hasRest) in layers)
                    {
                        file = [.. Wrappers[name](file), .. hasRest ? rest : []];
                    }

                    var scan = Of(file);
                    Assert.True(
                        scan.Findings.Length + scan.Problems.Length > 0,
                        string.Join(", ", layers.Select(layer => layer.Item1))
                    );
                },
                cases: 1000
            );

    internal static byte[] Zlib(byte[] content)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(content);
        }

        return packed.ToArray();
    }
}
