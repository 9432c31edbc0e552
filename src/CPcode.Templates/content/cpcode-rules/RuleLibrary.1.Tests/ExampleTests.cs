using CPcode;
using Xunit;

namespace RuleLibrary._1.Tests;

public class ExampleTests
{
    public static CpExamples Examples { get; } = new(CPcodeRules.All);

    [Theory, MemberData(nameof(Examples))]
    public void Example(string name) => Examples.Check(name);
}
