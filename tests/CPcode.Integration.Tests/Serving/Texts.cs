namespace CPcode.Integration.Tests.Serving;

internal static class Texts
{
    /// <summary>Lines that differ, so that a piece which is lost or moved shows.</summary>
    public static byte[] Clean(int length)
    {
        var (text, random) = (new byte[length], new Random(length));
        random.GetItems("abcdefghijklmnop    "u8, text.AsSpan());
        for (var end = 70; end + 1 < length; end += 72)
        {
            "\r\n"u8.CopyTo(text.AsSpan(end));
        }

        return text;
    }

    /// <summary>A PDF of a few kilobytes, whose parser runs until it is stopped.</summary>
    public static byte[] EndlessPdf() =>
        new Content.Tests.Pdf.PdfBuilder
        {
            Catalog = "/Names<</Dests 7 0 R>>",
            Objects = [.. Enumerable.Range(8, 60).Select(next => $"<</Kids[{next} 0 R {next} 0 R]>>"), "<<>>"],
        }.Build();

    /// <summary>The block of the manual's page that has a setting.</summary>
    public static string SettingsInManual(string setting, string page = "docs/gateways.md") =>
        Repository
            .Read(page)
            .Split("```")
            .Where((_, index) => index % 2 == 1)
            .Single(block => block.Contains(setting, StringComparison.Ordinal))
            .Split('\n', 2)[1];
}
