using System.Text.RegularExpressions;
using CPcode.CompilerServices;
using CPcode.Patterns;
using CPcode.Runtime.Tests.Patterns;
using CsCheck;

namespace CPcode.Runtime.Tests.Scanning;

public class HitOrderTests
{
    private const int MaxHitLength = 4;

    [Fact]
    public void Hits_come_as_a_plain_loop_over_starts_rules_and_patterns_gives_them()
    {
        Gen.Select(Expressions.Plain.Array[1, 2].Array[1, 3], Gen.String[Gen.Char["aaaabbbcAB1_ -\n"], 0, 14])
            .ForAll(
                sample =>
                {
                    var (rules, text) = sample;
                    var calls = new List<(int Rule, int Start, int Length)>();
                    var scanner = new CpScanner(
                        rules.Select(
                            CpRule (patterns, rule) =>
                                new TestRule($"r{rule}", [.. patterns.Select(pattern => pattern.Dialect)])
                                {
                                    Validate = (_, hit, before, _) =>
                                    {
                                        calls.Add((rule, before.Length, hit.Length));
                                        return Accepts(before.Length, hit.Length);
                                    },
                                }
                        ),
                        new() { MaxHitLength = MaxHitLength, MaxValueLength = 0 }
                    );

                    scanner.Scan(text);

                    Assert.Equal(Model(rules, text), calls);
                },
                cases: 400
            );
    }

    [Fact]
    public void Keywords_follow_patterns_and_come_longest_first()
    {
        var seen = new List<string>();
        var rule = new TestRule("r", "a.")
        {
            Keywords = ["a", "a b c", "A B", "a b"],
            Validate = (_, hit, _, _) =>
            {
                seen.Add(hit.ToString());
                return false;
            },
        };

        Assert.Empty(rule.Find("a b c"));
        Assert.Equal(["a ", "a b c", "a b", "a"], seen);
    }

    [Theory]
    [InlineData(1, 2, "23 56")]
    [InlineData(2, int.MaxValue, "34 78")]
    [InlineData(1, 0, "1234 5678")]
    [InlineData(int.MaxValue, int.MaxValue, "1234 5678")]
    public void A_span_narrows_the_finding_and_the_search_goes_on_at_its_end(int start, int length, string expected)
    {
        var rule = new TestRule("r", @"\d{4}")
        {
            Validate = (execution, _, _, _) => Builtins.SetSpan(execution, start, length) == 1,
        };

        Assert.Equal(expected.Split(' '), rule.Find("12345678"));
    }

    [Theory]
    [InlineData("secret", "Secret, SECRET; secrets topsecret secret1 ésecret _secret", "Secret|SECRET|secret")]
    [InlineData("geheimhaltung für", "GEHEIMHALTUNG \r\n\tFÜR", "GEHEIMHALTUNG \r\n\tFÜR")]
    [InlineData("секретно", "СЕКРЕТНО несекретно", "СЕКРЕТНО")]
    [InlineData("κωδικός", "ΚΩΔΙΚΌΣ", "ΚΩΔΙΚΌΣ")]
    [InlineData("gizli", "GİZLİ", "GİZLİ")]
    [InlineData("机密", "这是机密文件 a机密1", "机密|机密")]
    [InlineData("ลับ", "เอกสารลับมาก", "ลับ")]
    [InlineData("ssn", "我的SSN是", "SSN")]
    [InlineData("c++", "c++11 abc++", "c++")]
    [InlineData(" ｐｉｎ\u00A0code ", "PIN co\u00ADde", "PIN co\u00ADde")]
    public void Keywords_are_whole_words_in_any_case(string keyword, string text, string expected) =>
        Assert.Equal(expected.Split('|'), new TestRule("r") { Keywords = [keyword] }.Find(text));

    [Fact]
    public void A_rule_may_have_very_many_keywords()
    {
        var rule = new TestRule("r") { Keywords = [.. Enumerable.Range(0, 100_000).Select(number => $"word{number}")] };

        Assert.Equal(["word0", "Word99999"], rule.Find("word0 word100000 Word99999"));
    }

    private static bool Accepts(int start, int length) => (start + length) % 3 == 0;

    private static List<(int Rule, int Start, int Length)> Model(Expression[][] rules, string text)
    {
        var calls = new List<(int, int, int)>();
        var resume = new int[rules.Length];
        for (var start = 0; start < text.Length; start++)
        {
            for (var rule = 0; rule < rules.Length; rule++)
            {
                foreach (var pattern in rules[rule].Where(_ => start >= resume[rule]))
                {
                    // The look-behind refuses an end that is too far from the start.
                    var bounded = pattern with
                    {
                        DotNet = $@"\G(?:{pattern.DotNet})(?<![\s\S]{{{start + MaxHitLength + 1}}})",
                    };
                    if (bounded.ToRegex(PatternFlags.None).Match(text, start) is Match { Length: > 0 and var length })
                    {
                        calls.Add((rule, start, length));
                        resume[rule] = Accepts(start, length) ? start + length : 0;
                    }
                }
            }
        }

        return calls;
    }
}
