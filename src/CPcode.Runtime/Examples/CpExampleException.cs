using CPcode.Examples;

namespace CPcode;

/// <summary>
/// An example of a rule has failed. The message names its script and line, and the inner exception is what a
/// <c>@host</c> function threw.
/// </summary>
public sealed class CpExampleException : Exception
{
    private readonly string _frame;

    internal CpExampleException(CpRule rule, RuleExample example, ExampleFailure failure)
        : base($"{example.Script.Path}:{example.Line}: {failure.Reason}: {example.Written}", failure.Cause) =>
        _frame = $"   at {rule.Name}() in {example.Script.Path}:line {example.Line}";

    /// <summary>The stack, with the example's line as its first frame, which a test explorer shows as a link.</summary>
    public override string StackTrace => _frame + Environment.NewLine + base.StackTrace;
}
