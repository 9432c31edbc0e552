using CPcode.Runtime.Tests.Scanning;

namespace CPcode.Runtime.Tests.Indexes;

internal static class TestIndexes
{
    /// <summary>An index of rows whose first cells are primary.</summary>
    public static CpRule Records(int primaries, params string[][] rows)
    {
        using var builder = new CpRecordIndexBuilder(Invented.Key);
        Array.ForEach(rows, row => builder.Add(row.AsSpan(0, primaries), row.AsSpan(primaries)));
        return Open(path => builder.Save(path));
    }

    /// <summary>An index of documents that are named by their number.</summary>
    public static CpRule Documents(params string[] texts)
    {
        using var builder = new CpDocumentIndexBuilder(Invented.Key);
        foreach (var (number, text) in texts.Index())
        {
            builder.Add($"document {number}", text);
        }

        return Open(path => builder.Save(path));
    }

    public static string[] Find(this CpRule rule, string text) =>
        [.. rule.Scan(text).Findings.Select(finding => finding.Text)];

    public static CpScanResult Scan(this CpRule rule, string text, int blockSize = 64 * 1024)
    {
        var result = new CpScanner([rule], new() { BlockSize = blockSize }).Scan(text);
        Assert.Empty(result.Problems);
        return result;
    }

    /// <summary>A rule with functions or a threshold, whose hits are those of another's index.</summary>
    public static CpRule As(this CpRule rule, TestRule script) => script with { Index = rule.Definition.OpenIndex };

    private static CpRule Open(Action<string> save)
    {
        using var folder = new TemporaryFolder();
        save(folder.PathOf("a.cpindex"));
        return CpIndex.Open(folder.PathOf("a.cpindex"), Invented.Key).ToRule("indexed");
    }
}
