namespace CPcode.Compiler.Emit;

/// <summary>C#'s operator precedence, loosest first.</summary>
internal enum Precedence
{
    Assignment,
    Conditional,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Unary,
    Primary,
}

/// <summary>A C# expression.</summary>
internal readonly record struct Code(string Text, CSharpType Type, Precedence Precedence = Precedence.Primary)
{
    /// <summary>The literal NULL, which each conversion spells in its own way.</summary>
    public static readonly Code Null = new("", CSharpType.Value);

    public bool IsNullLiteral => Text.Length == 0;

    public static Code Binary(Code left, string symbol, Code right, Precedence precedence, CSharpType type) =>
        new($"{left.AtLeast(precedence)} {symbol} {right.AtLeast(precedence + 1)}", type, precedence);

    public static Code Choice(Code condition, Code whenTrue, Code whenFalse) =>
        new(
            $"{condition.AtLeast(Precedence.Or)} ? {whenTrue.AtLeast(Precedence.Or)} : {whenFalse.AtLeast(Precedence.Conditional)}",
            whenTrue.Type,
            Precedence.Conditional
        );

    public static Code Not(Code truth) => new($"!{truth.AtLeast(Precedence.Unary)}", CSharpType.Bool, Precedence.Unary);

    /// <summary>
    /// Joins tests with <c>&amp;&amp;</c> or <c>||</c>. Long runs are grouped, so
    /// that the C# compiler's tree stays shallow.
    /// </summary>
    public static Code All(IReadOnlyList<Code> tests, bool isAnd = true)
    {
        const int LongestRun = 32;
        var precedence = isAnd ? Precedence.And : Precedence.Or;
        if (tests.Count > LongestRun)
        {
            var runs = tests
                .Select((test, index) => (test, index))
                .GroupBy(entry => entry.index / LongestRun, entry => entry.test);
            return All([.. runs.Select(run => All([.. run], isAnd))], isAnd);
        }

        return new Code(
            string.Join(isAnd ? " && " : " || ", tests.Select(test => test.AtLeast(Precedence.BitOr))),
            CSharpType.Bool,
            precedence
        );
    }

    /// <summary>The text, in parentheses unless it binds at least this tightly.</summary>
    public string AtLeast(Precedence precedence) => Precedence >= precedence ? Text : $"({Text})";

    public Code Member(string member, CSharpType type) => new($"{AtLeast(Precedence.Primary)}{member}", type);

    public Code Test(string pattern) =>
        new($"{AtLeast(Precedence.Shift)} is {pattern}", CSharpType.Bool, Precedence.Relational);

    public override string ToString() => Text;
}
