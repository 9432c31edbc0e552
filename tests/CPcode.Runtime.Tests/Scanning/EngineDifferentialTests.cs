using System.Text.RegularExpressions;
using CPcode.Patterns;
using CPcode.Runtime.Tests.Patterns;
using CPcode.Scanning;
using CsCheck;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Scanning;

public class EngineDifferentialTests
{
    private const int ShortHit = 6;

    [Theory]
    [InlineData(1, 600)]
    [InlineData(10, 60)]
    [InlineData(90, 6)]
    public void Sets_of_random_patterns_hit_where_Regex_matches(int patterns, int samples)
    {
        var texts = Expressions.Text.Array[0, 12].Select(parts => string.Concat(parts));
        foreach (var (expressions, text) in Gen.Select(Expressions.Plain.Array[patterns], texts).Samples(samples))
        {
            AssertHits(expressions, text, ShortHit);
        }
    }

    [Theory]
    [InlineData(@"[ab]{16}[ab=\s]*--E", 300)]
    [InlineData(@"(?:[ab]{3})+=", 100)]
    [InlineData(@"a[^E]*?-|b[ab ]*", 150)]
    [InlineData(@"\b\w+=[ab -]{40,}\b", 8192)]
    [InlineData(@"(?:a[ab]{20}|--)[^E]*E", 200)]
    [InlineData(@"[ab]*a[ab]{14}=", 70)]
    [InlineData(@"[ab]{30}=|\b(?:ab|ba)+\b", 8192)]
    public void Long_runs_that_share_their_reading_end_where_Regex_does(string pattern, int maxLength)
    {
        var stretch = Gen.OneOf(
            Gen.String[Gen.Char["ab"], 0, 400],
            Gen.String[Gen.Char["ab =-E"], 0, 4],
            Gen.Const("--E")
        );
        foreach (var text in stretch.Array[80].Select(parts => string.Concat(parts)).Samples(2))
        {
            AssertHits([new(pattern, pattern)], text, maxLength);
        }
    }

    [Fact]
    public void Keywords_hit_where_Regex_finds_them_as_whole_words()
    {
        var word = Gen.OneOf("a", "B", "b", "1", "-", "*", " ", "é", "É", "abababa", "\u212A", "k")
            .Array[1, 3]
            .Select(parts => string.Concat(parts));
        foreach (
            var (keyword, text) in Gen.Select(
                    word.Where(item => item.Trim() == item),
                    word.Array[80].Select(parts => string.Join(' ', parts))
                )
                .Samples(300)
        )
        {
            const string Edge = @"(?:(?<!\w)|(?!\w))";
            var oracle = new Regex(
                Edge + Regex.Escape(keyword).Replace(@"\ ", " +", StringComparison.Ordinal) + Edge,
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            );

            AssertSame(
                oracle.Matches(text).Select(match => match.Value),
                new TestRule("r") { Keywords = [keyword] }.Find(text),
                (keyword, text)
            );
        }
    }

    private static void AssertHits(Expression[] expressions, string text, int maxLength)
    {
        var expected = HitsOfRegex(expressions, Expressions.Widen(text), maxLength);
        foreach (var isCompiled in new[] { false, true })
        {
            CpRule[] rules =
            [
                .. expressions.Select(expression => new TestRule(
                    "r",
                    expression.Dialect.Replace("\u00e9", @"\xe9", StringComparison.Ordinal)
                )
                {
                    IsCompiled = isCompiled,
                }),
            ];
            foreach (var width in Enum.GetValues<VectorWidth>())
            {
                AssertSame(
                    expected,
                    Hits(new(rules, new() { VectorWidth = width }), Bytes(text), maxLength),
                    (expressions[0], text, isCompiled, width)
                );
            }
        }
    }

    private static List<Hit> Hits(RuleSet rules, byte[] text, int maxLength)
    {
        // The window of a decoded reading does not fold its bytes.
        var context = new ScanContext(rules, new(rules, new(), default));
        var reading = Reading.OfPart(context).Unescaped(context);
        reading.Restart(OffsetUnit.Bytes);
        reading.Searched.Add(new(0, long.MaxValue));
        text.CopyTo(reading.Window.GetSpace(text.Length));
        reading.Window.Commit(text.Length);
        var finder = new HitFinder(rules);
        List<Hit> hits = [];
        foreach (var (from, to) in new[] { (0, text.Length / 5), (text.Length / 5, text.Length) })
        {
            finder.Enter(reading, new(from, to, maxLength, default), new(reading, rules), new());
            while (finder.TryNext(text, out var hit))
            {
                hits.Add(hit with { Pattern = null });
            }
        }

        return hits;
    }

    private static List<Hit> HitsOfRegex(Expression[] expressions, string text, int maxLength)
    {
        // The look-behind refuses an end that is too far from the start. One byte beyond that end is all that an anchor sees.
        var oracles = Array.ConvertAll(expressions, expression =>
            (expression with { DotNet = $@"\G(?:{expression.DotNet})(?<!\G[\s\S]{{{maxLength + 1}}})" }).ToRegex(
                PatternFlags.None
            )
        );
        List<Hit> hits = [];
        for (var start = 0; start < text.Length; start++)
        {
            var visible = text[..Math.Min(text.Length, start + maxLength + 1)];
            for (var rule = 0; rule < oracles.Length; rule++)
            {
                if (oracles[rule].Match(visible, start) is Match { Length: > 0 and var length })
                {
                    hits.Add(new(start, start + length, rule));
                }
            }
        }

        return hits;
    }
}
