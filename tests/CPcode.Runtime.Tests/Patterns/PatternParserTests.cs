using System.Text.RegularExpressions;
using CPcode.Patterns;
using CsCheck;
using static CPcode.Runtime.Tests.Patterns.PatternTesting;

namespace CPcode.Runtime.Tests.Patterns;

public class PatternParserTests
{
    [Theory]
    [InlineData("a«(»b(c)", PatternMessages.UnclosedGroup)]
    [InlineData("(a)«)»b", PatternMessages.UnopenedGroup)]
    [InlineData("a«(?=»b)", PatternMessages.LookAround)]
    [InlineData("«(?<!»a)b", PatternMessages.LookAround)]
    [InlineData("«(?<»name>a)", PatternMessages.NamedGroup)]
    [InlineData("«(?P<»name>a)", PatternMessages.NamedGroup)]
    [InlineData("a«(?i)»b", PatternMessages.MisplacedFlags)]
    [InlineData("(?i)«(?s)»", PatternMessages.MisplacedFlags)]
    [InlineData("«(?im:»a)", PatternMessages.MisplacedFlags)]
    [InlineData("«(?ix»)a", PatternMessages.UnknownGroup)]
    [InlineData("«(?)»", PatternMessages.UnknownGroup)]
    [InlineData("«(?»", PatternMessages.UnknownGroup)]
    [InlineData("«*»a", PatternMessages.NothingToRepeat)]
    [InlineData("(?i)«+»", PatternMessages.NothingToRepeat)]
    [InlineData("a|«{2}»", PatternMessages.NothingToRepeat)]
    [InlineData("a*«+»", PatternMessages.StackedQuantifier)]
    [InlineData("a+?«?»", PatternMessages.StackedQuantifier)]
    [InlineData("a{2}«{3,}»", PatternMessages.StackedQuantifier)]
    [InlineData("a«{3,2}»", PatternMessages.ReversedCount)]
    [InlineData("a«[»b-", PatternMessages.UnclosedClass)]
    [InlineData("«[»^]", PatternMessages.UnclosedClass)]
    [InlineData("[a«z-a»]", PatternMessages.ReversedRange)]
    [InlineData(@"[«a-\d»]", PatternMessages.RangeToClass)]
    [InlineData(@"[«\b»]", PatternMessages.AnchorInClass)]
    [InlineData("[«[:letter:]»]", PatternMessages.UnknownPosixName)]
    [InlineData(@"a«\»", PatternMessages.TrailingBackslash)]
    [InlineData(@"(a)«\1»b", PatternMessages.BackReference)]
    [InlineData(@"«\9»", PatternMessages.BackReference)]
    [InlineData(@"«\x4»g", PatternMessages.BadHexEscape)]
    [InlineData(@"«\0»", PatternMessages.BadOctalEscape)]
    [InlineData(@"«\400»", PatternMessages.BadOctalEscape)]
    [InlineData(@"«\c»1", PatternMessages.BadControlEscape)]
    [InlineData(@"a«\z»", PatternMessages.TextAnchorEscape)]
    [InlineData(@"«\p»{L}", PatternMessages.UnicodeEscape)]
    [InlineData(@"«\q»", PatternMessages.UnknownEscape)]
    public void An_error_marks_the_offending_bytes(string marked, string message) => AssertError(marked, message);

    [Fact]
    public void Each_limit_is_an_error_that_names_it()
    {
        AssertError("a«{1001}»", PatternMessages.CountTooLarge);
        AssertError("a«{1,99999999999999999999}»", PatternMessages.CountTooLarge);
        AssertError("x«(?:a{1000}){1000}»", PatternMessages.TooLarge);
        AssertError(new string('a', PatternLimits.MaxSize) + "«b»c", PatternMessages.TooLarge);
        AssertError(new string('(', PatternLimits.MaxNesting) + "«(»(((", PatternMessages.NestedTooDeeply);
        AssertError(
            string.Concat(Enumerable.Repeat("(a)", PatternLimits.MaxGroups)) + "«(»a)",
            PatternMessages.TooManyGroups
        );
    }

    [Theory]
    [InlineData(@"\a\e\f\n\r\t\v", "\a\e\f\n\r\t\v")]
    [InlineData(@"\cA\cz\c?\000\377\1011\xfF", "\u0001\u001a\u007f\0\u00ffA1\u00ff")]
    [InlineData("\\\u00e9\\_\\ ", "\u00e9_ ")]
    [InlineData("a{,2}{x}{1,b]}{", "a{,2}{x}{1,b]}{")]
    [InlineData(@"[]a][^]a][a-][-a][\w-.][[][[:a]", "]b---[:")]
    public void Odd_spellings_match_what_they_should(string expression, string text) =>
        Assert.Equal([0, text.Length], Groups(Compile(expression), text));

    [Theory]
    [InlineData("alnum", "[0-9A-Za-z]")]
    [InlineData("alpha", "[A-Za-z]")]
    [InlineData("ascii", @"[\x00-\x7f]")]
    [InlineData("blank", @"[ \t]")]
    [InlineData("cntrl", @"[\x00-\x1f\x7f]")]
    [InlineData("digit", "[0-9]")]
    [InlineData("graph", @"[\x21-\x7e]")]
    [InlineData("lower", "[a-z]")]
    [InlineData("print", @"[\x20-\x7e]")]
    [InlineData("punct", @"[!-/:-@\[-`{-~]")]
    [InlineData("space", @"[ \t\n\v\f\r]")]
    [InlineData("upper", "[A-Z]")]
    [InlineData("word", "[0-9A-Za-z_]")]
    [InlineData("xdigit", "[0-9A-Fa-f]")]
    public void A_POSIX_name_holds_exactly_its_ASCII_bytes(string name, string members)
    {
        RegexMatcher matcher = Compile($"[[:{name}:]]");
        Assert.All(Enumerable.Range(0, 256), value =>
            Assert.Equal(Regex.IsMatch($"{(char)value}", members), matcher.IsMatch([(byte)value], null))
        );
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("ii", (int)PatternFlags.IgnoreCase)]
    [InlineData("sm", (int)(PatternFlags.DotAll | PatternFlags.Multiline))]
    [InlineData("I", null)]
    [InlineData("ix", null)]
    public void Flags_are_any_number_of_i_m_and_s(string text, int? expected) =>
        Assert.Equal(expected, PatternParser.TryParseFlags(Bytes(text), out PatternFlags flags) ? (int)flags : null);

    [Fact]
    public void Any_bytes_give_a_working_pattern_or_an_error_within_them()
    {
        foreach (string source in Gen.String[Gen.Char[@"aab01x,:c()()[]{}\\|?*+^$-.<i"], 0, 10].Samples(20_000))
        {
            if (PatternParser.Validate(Bytes(source)) is { } error)
            {
                Assert.InRange(error.Offset, 0, source.Length - 1);
                Assert.InRange(error.Length, 1, source.Length - error.Offset);
            }
            else
            {
                RegexMatcher matcher = Compile(source);
                Assert.Equal(matcher.IsMatch("aab0"u8, null), Groups(matcher, "aab0").Length > 0);
            }
        }
    }

    private static void AssertError(string marked, string message)
    {
        string[] parts = marked.Split('«', '»');
        Assert.Equal(
            new PatternError(parts[0].Length, parts[1].Length, message),
            PatternParser.Validate(Bytes(string.Concat(parts)))
        );
    }
}
