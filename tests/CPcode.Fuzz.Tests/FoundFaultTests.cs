using System.Text;
using CPcode.Content.Tests;
using CPcode.Content.Tests.Ole;
using CPcode.Fuzz.Targets;
using static CPcode.Content.Tests.Ole.Binary;

namespace CPcode.Fuzz.Tests;

/// <summary>Inputs that once broke what a target requires.</summary>
public sealed class FoundFaultTests
{
    [Theory]
    [InlineData(-1, 0)]
    [InlineData(int.MinValue, -1)]
    [InlineData(int.MaxValue, 1)]
    public void A_baseline_keeps_no_count_below_zero_and_none_that_overflows(int first, int second)
    {
        var entries = new[] { first, second }.Select(count =>
            $$"""{"path":"a","rule":"b","fingerprint":"c","count":{{count}}}"""
        );
        var baseline = Encoding.UTF8.GetBytes($$"""{"version":1,"findings":[{{string.Join(',', entries)}}]}""");

        Assert.Null(Record.Exception(() => new BaselineTarget().Check(baseline)));
    }

    [Fact]
    public void A_compound_file_that_is_cut_anywhere_is_damaged()
    {
        var file = FileSamples.Compound().First();

        Assert.All([8, 31, 80, 511, 600, file.Length - 1], length => RequireDamaged(file[..length]));
    }

    [Theory]
    [InlineData(44, 0)]
    [InlineData(48, -2)]
    [InlineData(60, -2)]
    public void A_compound_file_without_one_of_its_tables_is_damaged(int field, int value)
    {
        var file = FileSamples.Compound().First();
        Ints(value).CopyTo(file, field);

        RequireDamaged(file);
    }

    [Fact]
    public void A_story_that_ends_beyond_all_positions_is_damaged()
    {
        const int FootnotesLength = 0x50;
        var streams = new DocBuilder().Add(Cards.Line).Streams();
        Ints(int.MaxValue).CopyTo(streams[0].Content, FootnotesLength);

        RequireDamaged(CompoundFileBuilder.Build(streams));
    }

    [Theory]
    [InlineData("")]
    [InlineData("/")]
    public void A_flat_package_goes_on_after_a_part_without_a_name(string name)
    {
        var package = $"""
            <k:package xmlns:k="http://schemas.microsoft.com/office/2006/xmlPackage">
            <k:part k:name="{name}"><k:xmlData><a/></k:xmlData></k:part>
            <k:part k:name="/word/document.xml"><k:xmlData><document><p><t>{Cards.Line}</t></p></document></k:xmlData></k:part>
            </k:package>
            """;

        Assert.NotEmpty(FileTarget.Scan(new MemoryStream(Encoding.UTF8.GetBytes(package))).Findings);
    }

    private static void RequireDamaged(byte[] file) => Assert.False(FileTarget.Scan(new MemoryStream(file)).IsComplete);
}
