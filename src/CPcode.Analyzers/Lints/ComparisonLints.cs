using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Tests whose answer the types of their operands settle, and which C# or Perl would have converted.</summary>
internal static class ComparisonLints
{
    private static readonly Kinds[] EqualKinds =
    [
        Kinds.Str | Kinds.Pattern,
        Kinds.Ipv4Host | Kinds.Ipv4Net,
        Kinds.Ipv6Host | Kinds.Ipv6Net,
    ];

    public static void Check(LintedBody body)
    {
        foreach (var expression in body.Expressions)
        {
            switch (expression)
            {
                case BoundBinary { Operator: TokenKind.Equal or TokenKind.NotEqual } test:
                    CheckEquality(body, test);
                    break;
                case BoundBinary { Operator: TokenKind.Inside } test:
                    CheckSearch(body, test);
                    break;
                case BoundBuiltinCall { Builtin.Name: "regexec" or "match" or "regcapture" or "regfindall" } call:
                    CheckOrder(body, call);
                    break;
            }
        }
    }

    private static bool NeverEqual(Kinds left, Kinds right)
    {
        var haveValues = left.Has(Kinds.Value) && right.Has(Kinds.Value);
        var mayBeAlike = (left & right).Has(Kinds.Value) || EqualKinds.Any(pair => left.Has(pair) && right.Has(pair));
        return haveValues && !mayBeAlike;
    }

    private static void CheckEquality(LintedBody body, BoundBinary test)
    {
        var (left, right) = (body.KindsOf(test.Left), body.KindsOf(test.Right));
        if (!NeverEqual(left, right))
        {
            return;
        }

        var problem = $"This compares {left.Describe()} with {right.Describe()}, which are never equal.";
        var (constant, other) = test.Left is BoundConstant ? (test.Left, test.Right) : (test.Right, test.Left);
        var isByte = other is BoundBuiltinCall { Builtin.Name: "byte" or "ubyte" };
        switch (constant.ConstantValue)
        {
            case IntConstant number when body.KindsOf(other) == Kinds.Str:
                var advice = $"{problem} Put the number in quotes, or read the str with atoi().";
                body.Report(LintKinds.NeverEqual, constant.Span, advice, $"\"{number.Value}\"");
                break;
            case StrConstant { Bytes: [< '\x80' and var character] } when isByte:
                advice =
                    $"{problem} Quotes always make a str: compare substr($s, $i, 1) with it, or the byte with its code.";
                body.Report(LintKinds.NeverEqual, constant.Span, advice, $"{(int)character}");
                break;
            default:
                body.Report(LintKinds.NeverEqual, test.Span, problem + HowToConvert(left | right));
                break;
        }
    }

    private static void CheckSearch(LintedBody body, BoundBinary test)
    {
        var (item, list) = (body.KindsOf(test.Left), body.Types[test.Right]);
        if (NeverEqual(item, list.Only(Kinds.List).Elements))
        {
            body.Report(
                LintKinds.NeverEqual,
                test.Span,
                $"This looks for {item.Describe()} where each element is {list.Elements.Describe()}, and never finds it."
                    + HowToConvert(item | list.Elements)
            );
        }
    }

    private static string HowToConvert(Kinds kinds) =>
        (kinds & Kinds.Value) == (Kinds.Int | Kinds.Str) ? " Convert one side, with atoi() or str()." : "";

    private static void CheckOrder(LintedBody body, BoundBuiltinCall call)
    {
        var (first, second) = (call.Operands[0], call.Operands[1]);
        var constants = body.Scope.Program.Constants;
        if (constants.Evaluate(first) is not null || constants.Evaluate(second) is not StrConstant text)
        {
            return;
        }

        var looksLikeRegex = text.Bytes.IndexOfAny([.. @"^$\[|*+?{"]) >= 0;
        var isHit = body.IsValidate && first is BoundVariable { Symbol: ArgumentSymbol };
        if (body.KindsOf(first).Has(Kinds.Str) && (looksLikeRegex || isHit))
        {
            var file = body.Scope.File;
            body.Report(
                LintKinds.SwappedRegex,
                call.Span,
                $"'{call.Builtin.Name}' takes the regular expression first, and then the text.",
                $"{call.Builtin.Name}({file[second.Span]}, {file[first.Span]})"
            );
        }
    }
}
