using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Cli.Selection;

/// <summary>One line in the syntax of <c>.gitignore</c>.</summary>
internal sealed class IgnorePattern
{
    private const string AnyFolders = "(?:.*/)?";

    private static readonly Dictionary<string, string> NamedClasses = new()
    {
        ["[:alnum:]"] = "a-zA-Z0-9",
        ["[:alpha:]"] = "a-zA-Z",
        ["[:blank:]"] = @" \t",
        ["[:cntrl:]"] = @"\x00-\x1F\x7F",
        ["[:digit:]"] = "0-9",
        ["[:graph:]"] = "!-~",
        ["[:lower:]"] = "a-z",
        ["[:print:]"] = " -~",
        ["[:punct:]"] = @"!-/:-@\[-`{-~",
        ["[:space:]"] = @" \t-\r",
        ["[:upper:]"] = "A-Z",
        ["[:xdigit:]"] = "0-9a-fA-F",
    };

    private readonly Regex _paths;
    private readonly bool _needsFolder;

    /// <exception cref="ArgumentException">It is malformed.</exception>
    public IgnorePattern(string line)
    {
        var glob = WithoutTrailingSpaces(line);
        IsNegated = glob.StartsWith('!');
        _needsFolder = glob.EndsWith('/');
        glob = glob[(IsNegated ? 1 : 0)..].TrimEnd('/');
        var start = glob.Contains('/', StringComparison.Ordinal) ? "" : AnyFolders;
        _paths = new(
            $@"\A{start}{Translate(glob.TrimStart('/'))}\z",
            RegexOptions.Singleline | RegexOptions.NonBacktracking
        );
    }

    /// <summary>Whether it brings back what an earlier line left out.</summary>
    public bool IsNegated { get; }

    public bool Matches(ReadOnlySpan<char> path, bool isFolder) => (isFolder || !_needsFolder) && _paths.IsMatch(path);

    private static string WithoutTrailingSpaces(string line)
    {
        var trimmed = line.TrimEnd(' ');
        var keepsOne = trimmed.Length < line.Length && trimmed.EndsWith('\\');
        return keepsOne ? trimmed + ' ' : trimmed;
    }

    private static string Translate(string glob)
    {
        var regex = new StringBuilder();
        for (var at = 0; at < glob.Length; )
        {
            regex.Append(
                glob[at] switch
                {
                    '*' => ReadStars(glob, ref at),
                    '[' => ReadClass(glob, ref at),
                    '?' => Skip("[^/]", ref at),
                    _ => ReadCharacter(glob, ref at),
                }
            );
        }

        return regex.ToString();
    }

    private static string Skip(string meaning, ref int at)
    {
        at++;
        return meaning;
    }

    private static string ReadCharacter(string glob, ref int at)
    {
        at += glob[at] == '\\' ? 1 : 0;
        return at < glob.Length
            ? Skip($@"\u{(int)glob[at]:X4}", ref at)
            : throw new ArgumentException("It ends in a backslash.");
    }

    private static string ReadStars(string glob, ref int at)
    {
        var start = at;
        at = glob.Length - glob.AsSpan(at).TrimStart('*').Length;
        var crossesFolders = at - start > 1 && (start == 0 || glob[start - 1] == '/');
        if (crossesFolders && at == glob.Length)
        {
            return ".+";
        }

        return crossesFolders && glob[at] == '/' ? Skip(AnyFolders, ref at) : "[^/]*";
    }

    private static string ReadClass(string glob, ref int at)
    {
        var isNegated = glob.AsSpan(at + 1) is ['!' or '^', ..];
        at += isNegated ? 2 : 1;
        var members = new StringBuilder();
        while (at < glob.Length && (glob[at] != ']' || members.Length == 0))
        {
            var rest = glob[at..];
            if (NamedClasses.Keys.FirstOrDefault(name => rest.StartsWith(name, StringComparison.Ordinal)) is { } name)
            {
                members.Append(NamedClasses[name]);
                at += name.Length;
            }
            else
            {
                var isRange = members.Length > 0 && rest is ['-', not ']', ..];
                members.Append(isRange ? Skip("-", ref at) : ReadCharacter(glob, ref at));
            }
        }

        var negation = isNegated ? "^" : "";
        return at < glob.Length
            ? Skip($"[{negation}{members}-[/]]", ref at)
            : throw new ArgumentException("A '[' is not closed.");
    }
}
