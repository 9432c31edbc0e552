using Parquet;
using Parquet.Serialization;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Databases;

public sealed class ParquetTests
{
    [Theory]
    [InlineData(false, CompressionMethod.None)]
    [InlineData(false, CompressionMethod.Gzip)]
    [InlineData(false, CompressionMethod.Zstd)]
    [InlineData(true, CompressionMethod.Snappy)]
    public async Task Each_value_is_found_at_its_row(bool isolates, CompressionMethod compression)
    {
        Person[] people =
        [
            new(),
            new() { Note = Card },
            new() { Cards = ["none", OtherCard] },
            new() { Number = 4532015112830366 },
            new() { Data = Zip(("a.txt", Utf8(Line))) },
        ];

        Of(await Table(people, compression), new() { IsolateParsers = isolates })
            .HasCardsIn("row 5 > Data > a.txt", "row 2", "row 3", "row 4");
    }

    [Fact]
    public async Task A_column_s_name_labels_all_its_values()
    {
        var file = await Table([new() { Ssn = "536904399" }, new(), new() { Ssn = "457551275" }]);

        var result = new CpScanner(Rules.ReadyRules.Default).Scan(CpContent.Read(new MemoryStream(file)).First());

        Assert.Equal(["row 1", "row 3"], result.Findings.Select(finding => finding.Part));
    }

    [Fact]
    public async Task A_file_that_is_cut_short_is_incomplete() =>
        Assert.NotEmpty(Of((await Table([new() { Note = Card }]))[..^20]).Problems);

    [Fact]
    public async Task The_limits_hold()
    {
        var file = await Table([.. Enumerable.Repeat(new Person { Note = new('x', 9000) }, 200)]);

        Of(file, new() { ExpandedSizeLimit = 1 << 20 }).IsIncomplete("expands to more than");
        Of(file, new() { BufferSizeLimit = 5000 }).IsIncomplete("bytes of memory");
    }

    private static async Task<byte[]> Table(Person[] people, CompressionMethod compression = CompressionMethod.Snappy)
    {
        using var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(
            people,
            file,
            new() { CompressionMethod = compression, RowGroupSize = 3 }
        );
        return file.ToArray();
    }

    private sealed class Person
    {
        public string? Note { get; set; }

        public string? Ssn { get; set; }

        public long? Number { get; set; }

        public List<string>? Cards { get; set; }

        public byte[]? Data { get; set; }
    }
}
