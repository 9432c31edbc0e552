using CPcode.CompilerServices;
using CsCheck;
using static CPcode.CompilerServices.Builtins;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Patterns;

public class PatternBuiltinTests
{
    private readonly Execution _execution = NewExecution();

    [Theory]
    [InlineData(@"\2\1", "-ba-a-")]
    [InlineData(@"<\0\3>", "-<ab>-<a>-")]
    [InlineData(@"\\1\\\1", @"-\1\a-\1\a-")]
    [InlineData(@"\q\", @"-\q\-\q\-")]
    [InlineData(@"\10", "-a0-a0-")]
    [InlineData("", "---")]
    public void A_replacement_expands_groups_and_backslashes(string replacement, string expected) =>
        Assert.Equal(expected, Sed(_execution, Str("-ab-a-"), "(a)(b)?", Str(replacement)).ToString());

    [Fact]
    public void Empty_matches_do_not_count_toward_the_most_replacements()
    {
        Assert.Equal("b_ba", Sed(_execution, Str("baba"), "a*", Str("_"), 1).ToString());
        Assert.Equal("baba", Sed(_execution, Str("baba"), "a*", Str("_"), 0).ToString());
    }

    [Fact]
    public void Splitting_agrees_with_the_base_library()
    {
        foreach (
            var (text, separator) in Gen.Select(
                    Gen.String[Gen.Char["aa.. \t\v"], 0, 12],
                    Gen.String[Gen.Char["a."], 1, 2]
                )
                .Samples(2000)
        )
        {
            CpPattern? escaped = Pattern(_execution, MultiEscape(_execution, Str(separator)));
            Assert.Equal(text.Split(separator), Texts(Split(_execution, Str(text), separator)));
            Assert.Equal(text.Split(separator), Texts(Split(_execution, Str(text), escaped)));
            Assert.Equal(
                text.Split([' ', '\t', '\v'], StringSplitOptions.RemoveEmptyEntries),
                Texts(Split(_execution, Str(text)))
            );
        }
    }

    [Fact]
    public void Any_escaped_text_matches_itself()
    {
        foreach (string text in Gen.String[Gen.Char['\0', '\u00ff'], 1, 40].Samples(500))
        {
            Assert.Equal(
                Str(text),
                Regcapture(_execution, MultiEscape(_execution, Str(text)), Str(text))!.Single().AsString()
            );
        }
    }

    [Fact]
    public void A_search_gives_each_entrys_id()
    {
        CpList? entries = MultiPattern(
            _execution,
            MultiPattern(_execution, CpList.Create("b"), Str("a+"), "run"),
            Str("c")
        );

        Assert.Equal(
            "[[run,0,2],[0,2,1],[2,3,1]]",
            MultiSearch(_execution, MultiCompile(_execution, entries), Str("aabc"))!.ToString()
        );
        Assert.Equal(
            "[[run,1,2]]",
            KissSearch(_execution, KissCompile(_execution, entries, Str("i")), Str("aA+"))!.ToString()
        );
    }

    [Fact]
    public void A_set_with_a_bad_entry_is_null()
    {
        CpValue[] entries =
        [
            CpValue.Null,
            1,
            "(",
            CpPattern.Parse("a"),
            CpList.Create("a"),
            CpList.Create(1, 2),
            CpList.Create("a", 1, 2),
        ];

        Assert.All(entries, entry => Assert.Null(MultiCompile(_execution, CpList.Create("a", entry))));
        Assert.Null(MultiPattern(_execution, CpValue.Null, Str("a"), CpValue.Null));
    }

    [Fact]
    public void Adding_entries_costs_no_more_for_a_long_set()
    {
        Execution execution = NewExecution(new CpOptions { SizeLimit = 100 * 10_000 });
        CpList? set = null;
        for (int i = 0; i < 10_000; i++)
        {
            set = KissPattern(execution, set, Str("word"));
        }

        Assert.Equal("[word,9999]", set![^1].ToString());
    }

    [Fact]
    public void What_is_built_counts_against_the_size_limit()
    {
        CpString text = Str(string.Concat(Enumerable.Repeat(". ", 4000)));
        Func<Execution, object?>[] calls =
        [
            execution => Split(execution, text),
            execution => Split(execution, text, "."),
            execution => Split(execution, text, CpPattern.Parse(" ")),
            execution => Sed(execution, text, ".", Str(@"\0\0")),
            execution => Regfindall(execution, ".", text),
            execution => Regcapture(execution, "((.*))", text),
            execution => MultiEscape(execution, text),
            execution => MultiSearch(execution, CpPattern.Parse("."), text),
            execution => MultiCompile(execution, CpList.Create("a{1000}")),
            execution => KissCompile(execution, CpList.Create(text)),
        ];

        foreach (var call in calls)
        {
            Assert.Throws<LimitException>(() => call(NewExecution(new CpOptions { SizeLimit = 10_000 })));
            Assert.NotNull(call(_execution));
            Assert.Throws<LimitException>(() => call(NewExecution(new CpOptions { SizeLimit = 10_000 })));
        }
    }

    [Fact]
    public void Cancellation_ends_a_search()
    {
        var pattern = CpPattern.Parse("a");
        _execution.Context.CancellationToken = new CancellationToken(canceled: true);

        Assert.Equal(
            CpInterruptionReason.Canceled,
            Assert.Throws<LimitException>(() => Regexec(_execution, pattern, "a")).Reason
        );
        Assert.True(pattern.IsMatch("a"u8, null));
        Assert.Equal(
            CpInterruptionReason.Canceled,
            Assert.Throws<LimitException>(() => Regfindall(_execution, pattern, Str("a"))).Reason
        );
    }

    [Fact]
    public void Only_arguments_of_the_declared_types_give_a_result()
    {
        CpValue[] values =
        [
            CpValue.Null,
            1,
            "",
            "a",
            CpList.Empty,
            CpPattern.Parse("(a)|"),
            KissCompile(_execution, CpList.Empty),
            MultiCompile(_execution, CpList.Create("")),
        ];
        foreach (var (first, second) in values.SelectMany(first => values.Select(second => (first, second))))
        {
            bool isPattern = first.Kind == CpKind.Pattern;
            bool isPlain = first.Equals(values[5]);
            CpString? text = second.AsString();
            Assert.Equal(
                (second.IsStr && (first.IsStr || isPattern)) || (first.IsStr && second.Kind == CpKind.Pattern),
                Regexec(_execution, first, second) is not null
            );
            Assert.Equal(second.IsStr && (first.IsStr || isPlain), Regfindall(_execution, first, text) is not null);
            Assert.Equal(second.IsStr && (first.IsStr || isPlain), Sed(_execution, text, first, text) is not null);
            Assert.Equal(
                second.IsStr && (first.Size > 0 && first.IsStr || isPlain),
                Split(_execution, text, first) is not null
            );
            Assert.Equal(second.IsStr && isPattern, MultiSearch(_execution, first.AsPattern(), text) is not null);
            Assert.Equal(
                second.IsStr && first.Kind is CpKind.Null or CpKind.List,
                MultiPattern(_execution, first, text) is not null
            );
        }
    }

    private static IEnumerable<string> Texts(CpList? list) => list!.Select(item => item.ToString());
}
