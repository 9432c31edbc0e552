using CPcode.Compiler.Diagnostics;

namespace CPcode.Compiler.Tests.Support;

/// <summary>Source text in which the span of each expected diagnostic is marked «so».</summary>
internal static class Marked
{
    public static string Strip(string marked) =>
        marked.Replace("«", "", StringComparison.Ordinal).Replace("»", "", StringComparison.Ordinal);

    public static string Mark(string text, IEnumerable<Diagnostic> diagnostics) =>
        diagnostics
            .SelectMany(diagnostic =>
                new[] { (At: diagnostic.Span.Start, Mark: "«"), (At: diagnostic.Span.End, Mark: "»") }
            )
            .Reverse()
            .OrderByDescending(mark => mark.At)
            .Aggregate(text, (marked, mark) => marked.Insert(mark.At, mark.Mark));

    /// <summary>Asserts that the files get diagnostics at exactly their marks, and gives them.</summary>
    public static IReadOnlyList<Diagnostic> AssertSpans(params (string Path, string Text)[] files)
    {
        var diagnostics = Scripts.Compile(files.Select(file => (file.Path, Strip(file.Text)))).Diagnostics;
        foreach (var (path, text) in files)
        {
            var actual = Mark(
                Strip(text),
                diagnostics.Where(diagnostic => diagnostic.Path.EndsWith("/" + path, StringComparison.Ordinal))
            );
            Assert.True(text == actual, $"Expected: {text}\nActual:   {actual}\n{string.Join("\n", diagnostics)}");
        }

        return diagnostics;
    }
}
