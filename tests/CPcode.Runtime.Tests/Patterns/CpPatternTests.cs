using CPcode.Patterns;

namespace CPcode.Runtime.Tests.Patterns;

public class CpPatternTests
{
    [Fact]
    public void An_invalid_expression_names_its_cause_and_offset() =>
        Assert.Equal(
            $"Invalid pattern at offset 3: {PatternMessages.BackReference}",
            Assert.Throws<FormatException>(() => CpPattern.Parse(@"(a)\1")).Message
        );

    [Fact]
    public void Invalid_flags_are_named() =>
        Assert.Contains(
            "'ix'",
            Assert.Throws<FormatException>(() => CpPattern.Parse("a", "ix")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_expression_is_copied()
    {
        byte[] scratch = [.. "a+"u8];
        var pattern = CpPattern.Parse(CpString.Wrap(scratch));
        scratch[0] = (byte)'b';

        Assert.Equal("a+", pattern.ToString());
        Assert.True(pattern.IsMatch("a"u8, null));
    }

    [Fact]
    public void Patterns_compare_by_text_and_then_by_flags()
    {
        Assert.True(CpPattern.Parse("a", "is") == CpPattern.Parse("a", "sii"));
        Assert.Equal(CpPattern.Parse("a", "is").GetHashCode(), CpPattern.Parse("a", "si").GetHashCode());
        Assert.True(CpPattern.Parse("a") != CpPattern.Parse("a", "i"));
        Assert.True(CpPattern.Parse("a").CompareTo(CpPattern.Parse("a", "i")) < 0);
        Assert.True(CpPattern.Parse("a", "i").CompareTo(CpPattern.Parse("b")) < 0);
    }
}
