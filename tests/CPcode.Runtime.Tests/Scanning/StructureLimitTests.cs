namespace CPcode.Runtime.Tests.Scanning;

/// <summary>
/// Within each bound of structure, a field gives its label to a value. Beyond it the text is still scanned,
/// with the labels of prose.
/// </summary>
public sealed class StructureLimitTests
{
    private const string InField = "204817";
    private const string InProse = "317562";
    private const string Unlabeled = "B-482109";

    // More than a label reaches in prose.
    private static readonly string Far = new(' ', 200);

    private static readonly CpScanner Scanner = new TestRule("badge", @"B-\d{6}")
    {
        Labels = ["permit"],
        LabeledPatterns = [@"\d{6}"],
        Edges = "number",
    }.ToScanner();

    [Theory]
    [InlineData("bytes of a heading", 256)]
    [InlineData("bytes of a key", 127)]
    [InlineData("columns", 16_384)]
    [InlineData("bytes of headings", 512 << 10)]
    [InlineData("bytes of a wrapped cell", 1 << 20)]
    [InlineData("lines between rows", 8)]
    [InlineData("JSON containers", 128)]
    [InlineData("XML elements", 64)]
    [InlineData("levels of indentation", 64)]
    [InlineData("HTML tables", 16)]
    [InlineData("defined columns", 524_288)]
    public void A_field_labels_its_value_up_to_the_bound(string what, int most)
    {
        Assert.Equal([InField, Unlabeled, InProse], Find(Write(what, most)));
        Assert.Equal([Unlabeled, InProse], Find(Write(what, most + 1)));
    }

    [Fact]
    public void Columns_are_defined_until_their_names_fill_8_MiB()
    {
        // A name takes one byte more than its length.
        var filler = new string('c', 255) + " t,";
        const int Most = (8 << 20) / 256;

        Assert.Equal([InField, Unlabeled, InProse], Find(Sql(filler, Most)));
        Assert.Equal([Unlabeled, InProse], Find(Sql(filler, Most + 1)));
    }

    private static IEnumerable<string> Find(string structure)
    {
        var result = Scanner.Scan($"{structure} {Unlabeled} and the permit is {InProse}.");

        Assert.True(result.IsComplete);
        return result.Findings.Select(finding => finding.Text);
    }

    private static string Write(string what, int size) =>
        what switch
        {
            "bytes of a heading" => $"name,{"permit".PadLeft(size, '_')}\nann,111\nbob,{InField}\n",
            "bytes of a key" => $"{{\"{"permit".PadRight(size, '_')}\":{Far[..50]}{InField}}}\n",
            "columns" => $"{Repeat("a,", size - 1)}permit\n{Repeat("1,", size - 1)}{InField}\n",
            "bytes of headings" => $"{"permit,".PadRight(size, 'z')}\n{InField},a\n",
            "bytes of a wrapped cell" => $"note;permit\n\"{new string('z', size - 1)}\n;\";{InField}\n",
            "lines between rows" => $"name,permit\nann,111\n{Repeat("Some other text\n", size)}bob,{InField}\n",
            "JSON containers" => $"{{\"permit\":{Repeat($"[{Far}", size)}{InField}{Repeat("]", size)}}}\n",
            "XML elements" =>
                $"<permit>{Repeat("<value>", size - 1)}{Far}{InField}{Repeat("</value>", size - 1)}</permit>\n",
            "levels of indentation" => "permit:\n"
                + string.Concat(Enumerable.Range(1, size - 1).Select(level => $"{Far[..level]}value:\n"))
                + $"{Far[..size]}- none\n{Far[..size]}- {InField}\n",
            "HTML tables" => $"{Repeat("<table><tr><td>", size - 1)}<table><tr><th>permit<th>name"
                + $"<tr><td>{Far}{InField}<td>ann{Repeat("</table>", size)}\n",
            "defined columns" => Sql("c t,", size - 1),
            _ => throw new ArgumentOutOfRangeException(nameof(what)),
        };

    /// <summary>A table whose last column has the label, and a row of it.</summary>
    private static string Sql(string otherColumn, int count) =>
        $"CREATE TABLE t ({Repeat(otherColumn, count)}permit t);\nINSERT INTO t VALUES ({Repeat("1,", count)}{InField});\n";

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
