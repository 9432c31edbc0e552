using System.Text.RegularExpressions;
using CPcode.Patterns;
using CsCheck;

namespace CPcode.Runtime.Tests.Patterns;

/// <summary>One expression, in the dialect and as .NET writes it.</summary>
internal sealed record Expression(string Dialect, string DotNet, bool CanBeEmpty = false)
{
    public Regex ToRegex(PatternFlags flags)
    {
        RegexOptions options =
            RegexOptions.CultureInvariant
            | (flags.HasFlag(PatternFlags.IgnoreCase) ? RegexOptions.IgnoreCase : 0)
            | (flags.HasFlag(PatternFlags.DotAll) ? RegexOptions.Singleline : 0);

        // Without Multiline, .NET's $ would also match before a final LF.
        return flags.HasFlag(PatternFlags.Multiline)
            ? new Regex(DotNet, options | RegexOptions.Multiline)
            : new Regex(DotNet.Replace("$", @"\z", StringComparison.Ordinal), options);
    }

    public override string ToString() => Dialect;
}

/// <summary>Random expressions and texts, over few enough bytes that they often match.</summary>
internal static class Expressions
{
    public static readonly Gen<PatternFlags> Flags = Gen.Int[0, 7].Select(bits => (PatternFlags)bits);

    // Short, because the oracle backtracks, and takes exponential time on nested loops.
    public static readonly Gen<string> Text = Gen.String[Gen.Char["aaaabbbcAB1_ -\n\u00e9\u00c9"], 0, 14];

    private static readonly Gen<Expression> OneByte = Gen.OneOf<Expression>([
        .. @"a a a a b b b c A 1 - . . \n \d \D \w \W \s \S [ab] [^a] [a-c] [^\w-] [\d\s] \x61 \142"
            .Split(' ')
            .Select(text => new Expression(text, text)),
        new("\u00e9", "\ue0e9"),
        new(@"[\x80-\xd0]", @"[\ue080-\ue0d0]"),
        new("[[:upper:]_]", "[A-Z_]"),
        new("[^[:punct:]]", @"[^!-/:-@\[-`{-~]"),
    ]);

    private static readonly Gen<Expression> Empty = Gen.OneOf("^", "$", @"\b", @"\B", "")
        .Select(text => new Expression(text, text, CanBeEmpty: true));

    private static readonly Gen<string> Quantifier = Gen.Select(
        Gen.OneOf("*", "+", "?", "{0}", "{2}", "{0,2}", "{1,3}", "{2,3}", "{2,}"),
        Gen.OneOf("", "", "?"),
        (count, lazy) => count + lazy
    );

    /// <summary>Expressions with no loop whose body can be empty: there the groups are undefined, and Regex departs from Perl.</summary>
    public static Gen<Expression> Plain { get; } = Nested(depth: 4, emptyLoops: false);

    public static Gen<Expression> WithEmptyLoops { get; } = Nested(depth: 3, emptyLoops: true);

    /// <summary>Puts bytes above 127 in a private-use range, where Regex sees no word character and no case.</summary>
    public static string Widen(string text) => string.Concat(text.Select(c => c < 128 ? c : (char)(0xE000 + c)));

    private static Gen<Expression> Nested(int depth, bool emptyLoops)
    {
        Gen<Expression> leaf = Gen.Frequency((emptyLoops ? 2 : 5, OneByte), (1, Empty));
        if (depth == 0)
        {
            return leaf;
        }

        Gen<Expression> part = Nested(depth - 1, emptyLoops);
        return Gen.Frequency(
            (2, leaf),
            (4, part.Array[2, 3].Select(Sequence)),
            (2, Gen.Select(part.Array[1, 3], Gen.OneOf("(", "(", "(?:"), Group)),
            (
                3,
                Gen.Select(part, Quantifier, (body, quantifier) =>
                    body.CanBeEmpty && !emptyLoops ? body : Repeat(body, quantifier)
                )
            )
        );
    }

    private static Expression Sequence(Expression[] items) =>
        new(
            string.Concat(items.Select(item => item.Dialect)),
            string.Concat(items.Select(item => item.DotNet)),
            items.All(item => item.CanBeEmpty)
        );

    private static Expression Group(Expression[] items, string open) =>
        new(
            $"{open}{string.Join('|', items.Select(item => item.Dialect))})",
            $"{open}{string.Join('|', items.Select(item => item.DotNet))})",
            items.Any(item => item.CanBeEmpty)
        );

    // The look-ahead always holds. It keeps Regex from merging loops or making them atomic, which changes a few matches.
    private static Expression Repeat(Expression body, string quantifier) =>
        new(
            $"(?:{body.Dialect}){quantifier}",
            $"(?:(?!\uffff){body.DotNet}){quantifier}",
            body.CanBeEmpty || quantifier is ['*' or '?', ..] or ['{', '0', ..]
        );
}
