using System.Text.RegularExpressions;
using CPcode.Patterns;
using CsCheck;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Patterns;

public class DifferentialTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Matches_and_groups_are_those_of_Regex(bool tinyTables)
    {
        foreach (
            var (expression, flags, texts) in Gen.Select(
                    Expressions.Plain,
                    Expressions.Flags,
                    Expressions.Text.Array[6]
                )
                .Samples(2500)
        )
        {
            RegexMatcher matcher = Compile(expression.Dialect, flags, tinyTables ? Tiny : Roomy);
            Regex oracle = expression.ToRegex(flags);
            foreach (string text in texts)
            {
                var subject = (expression, flags, text);
                string wide = Expressions.Widen(text);
                AssertSame([oracle.IsMatch(wide)], [matcher.IsMatch(Bytes(text), null)], subject);
                AssertSame(NonEmptyMatches(oracle, text), matcher.FindAll(Bytes(text), null), subject);
                AssertSame(Bounds(oracle.Match(wide)), Groups(matcher, text), subject);
                AssertSame(
                    Bounds(oracle.Match(wide, text.Length / 2)),
                    Groups(matcher, text, text.Length / 2),
                    subject
                );
            }
        }
    }

    [Fact]
    public void The_automata_that_the_compiler_stores_match_as_those_that_are_built_later()
    {
        var stored = 0;
        var expressions = Gen.OneOf(Expressions.Plain, Expressions.WithEmptyLoops);
        foreach (
            var (expression, flags, texts) in Gen.Select(expressions, Expressions.Flags, Expressions.Text.Array[6])
                .Samples(2500)
        )
        {
            RegexMatcher lazy = Compile(expression.Dialect, flags);
            if (PatternWriter.WriteSearch(lazy.Tree) is not { } compiled)
            {
                continue;
            }

            stored++;
            var matcher = new RegexMatcher(lazy.Source, flags, StoredSearch.Read(compiled)!, Roomy);
            foreach (string text in texts)
            {
                var subject = (expression, flags, text);
                AssertSame([lazy.IsMatch(Bytes(text), null)], [matcher.IsMatch(Bytes(text), null)], subject);
                AssertSame(lazy.FindAll(Bytes(text), null), matcher.FindAll(Bytes(text), null), subject);
                AssertSame(Groups(lazy, text, text.Length / 2), Groups(matcher, text, text.Length / 2), subject);
            }
        }

        Assert.InRange(stored, 2000, 2500);
    }

    [Fact]
    public void Loops_that_can_be_empty_end_where_Perl_ends_them()
    {
        foreach (
            var (expression, texts) in Gen.Select(
                    Expressions.WithEmptyLoops,
                    Gen.String[Gen.Char["aaab "], 0, 6].Array[6]
                )
                .Samples(4000)
        )
        {
            RegexMatcher matcher = Compile(expression.Dialect);
            foreach (string text in texts)
            {
                int[] expected = new Backtracker(Bytes(text)).Find(matcher.Tree.Root) is { } match
                    ? [match.Start, match.End]
                    : [];
                AssertSame(expected, Groups(matcher, text).Take(2), (expression, text));
            }
        }
    }

    [Fact]
    public void An_automaton_is_no_larger_than_its_tree_says()
    {
        foreach (Expression expression in Expressions.WithEmptyLoops.Samples(2000))
        {
            PatternTree tree = Compile(expression.Dialect).Tree;
            Assert.InRange(NfaBuilder.Forward([tree]).States.Length, 1, tree.Root.Size + 1);
        }
    }

    [Theory]
    [InlineData(@"\b\d{3}-\d{2}\b")]
    [InlineData(@"\b1\d+")]
    [InlineData(@"\w\w-x1+")]
    [InlineData(@"(?m)^x\w*")]
    [InlineData(@"(?i)X[1a]{2,}?-")]
    public void Long_texts_agree_whether_the_prefilter_skips_or_rests(string expression)
    {
        Gen<string> stretch = Gen.OneOf(
            Gen.String[Gen.Char["111-x \n"], 0, 6000],
            Gen.String[Gen.Char["aaaaaaaaaaaaaaaaaaaa   1-x"], 0, 6000]
        );
        foreach (string text in stretch.Array[6].Select(parts => string.Concat(parts)).Samples(5))
        {
            AssertSame(
                NonEmptyMatches(new Regex(expression), text),
                Compile(expression).FindAll(Bytes(text), null),
                expression
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_set_gives_the_matches_of_each_expression_alone(bool tinyTables)
    {
        foreach (
            var (expressions, flags, texts) in Gen.Select(
                    Expressions.Plain.Array[0, 5],
                    Expressions.Flags,
                    Expressions.Text.Array[4]
                )
                .Samples(500)
        )
        {
            RegexSetMatcher set = RegexSetMatcher.Create(
                Join(expressions.Select(item => item.Dialect)),
                flags,
                tinyTables ? Tiny : Roomy,
                null
            )!;
            AssertAgrees(set, [.. expressions.Select(item => item.ToRegex(flags))], texts);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_keyword_set_gives_the_matches_of_each_keyword_alone(bool tinyTables)
    {
        Gen<string> keyword = Gen.String[Gen.Char["aaabbB|\n\u00e9"], 1, 4];
        foreach (
            var (keywords, flags, texts) in Gen.Select(
                    keyword.Array[0, 10],
                    Expressions.Flags,
                    Expressions.Text.Array[6]
                )
                .Samples(1000)
        )
        {
            KeywordSetMatcher set = KeywordSetMatcher.Create(
                Join(keywords),
                flags,
                tinyTables ? new(TableBytes: 100) : Roomy
            )!;
            AssertAgrees(
                set,
                [
                    .. keywords.Select(item =>
                        new Expression(item, Regex.Escape(Expressions.Widen(item))).ToRegex(flags)
                    ),
                ],
                texts
            );
        }
    }

    private static void AssertAgrees(Matcher set, Regex[] oracles, string[] texts)
    {
        foreach (string text in texts)
        {
            var subject = (new CpPattern(set), set.Flags, text);
            IEnumerable<EntryMatch> expected = oracles
                .SelectMany((oracle, entry) => NonEmptyMatches(oracle, text, entry))
                .OrderBy(match => match.Start);
            AssertSame(expected, set.FindAll(Bytes(text), null), subject);
            AssertSame(
                [oracles.Any(oracle => oracle.IsMatch(Expressions.Widen(text)))],
                [set.IsMatch(Bytes(text), null)],
                subject
            );
        }
    }

    private static IEnumerable<EntryMatch> NonEmptyMatches(Regex oracle, string text, int entry = 0) =>
        oracle
            .Matches(Expressions.Widen(text))
            .Where(match => match.Length > 0)
            .Select(match => new EntryMatch(entry, match.Index, match.Length));

    private static IEnumerable<int> Bounds(Match match) =>
        match.Success
            ? match.Groups.Values.SelectMany(group =>
                group.Success ? new[] { group.Index, group.Index + group.Length } : [-1, -1]
            )
            : [];
}
