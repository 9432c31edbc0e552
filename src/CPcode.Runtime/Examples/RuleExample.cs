using System.Text;
using System.Text.RegularExpressions;
using CPcode.Files;

namespace CPcode.Examples;

/// <summary>
/// A <c>@match</c> or <c>@nomatch</c> line of a script with its text, or its <c>-file</c> form with a path.
/// <c>cpcode test</c> and <see cref="CpExamples"/> both read and judge examples here.
/// </summary>
internal sealed partial record RuleExample(ScriptLocation Script, int Line, string Tag, string Written)
{
    private bool ShouldMatch => Tag.StartsWith("@match", StringComparison.OrdinalIgnoreCase);

    private bool IsFile => Tag.EndsWith("-file", StringComparison.OrdinalIgnoreCase);

    /// <summary>The examples anywhere in a script, since one that is apart from its function must run too.</summary>
    public static IEnumerable<RuleExample> In(ScriptLocation script, string text)
    {
        text = LineEnd().Replace(text, "\n");
        var (line, counted) = (1, 0);
        foreach (Match token in CommentOrString().Matches(text))
        {
            if (ExampleComment().Match(token.Value) is { Success: true } example)
            {
                line += text.AsSpan(counted, token.Index - counted).Count('\n');
                counted = token.Index;
                yield return new(script, line, example.Groups["tag"].Value, example.Groups["text"].Value.Trim());
            }
        }
    }

    /// <summary>Scans the example, and gives null if it passes. A file matches if one of its messages does.</summary>
    public ExampleFailure? Run(
        CpScanner scanner,
        Func<Stream, IEnumerable<CpMessage>>? readFile,
        CancellationToken cancellation
    )
    {
        if (!IsFile)
        {
            return Judge([scanner.Scan(Unescape(Written), cancellation)]);
        }

        if (PlainFiles.Locate(Written, Script.Path, Script.Root) is not { } path)
        {
            return new("there is no such file in the script's project");
        }

        if (readFile is null)
        {
            return new(
                "a file needs a reader, so add the package CPcode.Content and pass CpContent.Read to CpExamples"
            );
        }

        using var file = SpecialFiles.KindOf(path) == FileKind.EmptyOrSpecial ? Stream.Null : File.OpenRead(path);
        return Judge([.. readFile(file).Select(message => scanner.Scan(message, cancellation))]);
    }

    private ExampleFailure? Judge(List<CpScanResult> results)
    {
        if (results.SelectMany(result => result.Problems).FirstOrDefault() is { } problem)
        {
            return new($"incomplete ({problem.Reason})", problem.Exception);
        }

        return (ShouldMatch, IsClean: results.TrueForAll(result => result.IsClean)) switch
        {
            (true, true) => new("should match, but did not"),
            (false, false) => new("should not match, but did"),
            _ => null,
        };
    }

    // \xHH is the one escape, so that paths and JSON can be written as they are.
    private static byte[] Unescape(string text)
    {
        var oneCharPerByte = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));
        return Encoding.Latin1.GetBytes(
            HexEscape().Replace(oneCharPerByte, escape => ((char)Convert.ToByte(escape.Value[2..], 16)).ToString())
        );
    }

    [GeneratedRegex(@"\r\n?")]
    private static partial Regex LineEnd();

    // Strings and $# are matched only to pass over them, since a '#' there starts no comment.
    [GeneratedRegex("""#[^\n]*|\$#|"(?>[^"\\]+|\\.)*"|'(?>[^'\\]+|\\.)*'""", RegexOptions.Singleline)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(
        @"^##+\s*(?<tag>@(?:no)?match(?:-file)?)(?<text>\s.*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ExampleComment();

    [GeneratedRegex(@"\\x[0-9A-Fa-f]{2}")]
    private static partial Regex HexEscape();
}

/// <summary>Why an example failed, and what a <c>@host</c> function threw, if that was the cause.</summary>
internal sealed record ExampleFailure(string Reason, Exception? Cause = null);
