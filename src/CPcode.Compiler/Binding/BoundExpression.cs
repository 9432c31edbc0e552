using CPcode.Compiler.Builtins;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

/// <summary>What evaluating an expression may do besides giving its value.</summary>
[Flags]
internal enum Effects
{
    None = 0,
    Assigns = 1,
    Calls = 2,
    UsesContext = 4,

    /// <summary>It allocates, so a limit can interrupt it.</summary>
    Builds = 8,

    ChangesVariables = Assigns | Calls,
}

/// <summary>An expression with its names resolved. The binder bounds its depth, so every stage may recurse.</summary>
internal abstract class BoundExpression
{
    protected BoundExpression(SourceSpan span, EquatableArray<BoundExpression> operands, Effects effects = Effects.None)
    {
        Span = span;
        Operands = operands;
        Effects = effects;
        foreach (var operand in operands)
        {
            Effects |= operand.Effects;
            Depth = Math.Max(Depth, operand.Depth + 1);
        }
    }

    public SourceSpan Span { get; }

    /// <summary>In the order of evaluation.</summary>
    public EquatableArray<BoundExpression> Operands { get; }

    public Effects Effects { get; }

    public int Depth { get; }

    public bool ChangesVariables => (Effects & Effects.ChangesVariables) != 0;

    public Constant? ConstantValue => (this as BoundConstant)?.Value;

    /// <summary>What this expression needs of an operand, where not every type will do.</summary>
    public virtual TypeDemand? DemandOn(int operand) => null;
}

internal sealed class BoundError(SourceSpan span) : BoundExpression(span, []);

internal sealed class BoundConstant(SourceSpan span, Constant value) : BoundExpression(span, [])
{
    public Constant Value => value;
}

internal sealed class BoundVariable(SourceSpan span, VariableSymbol symbol) : BoundExpression(span, [])
{
    public VariableSymbol Symbol => symbol;
}

internal sealed class BoundArgumentCount(SourceSpan span) : BoundExpression(span, []);

internal sealed class BoundSystemTime(SourceSpan span) : BoundExpression(span, []);

internal sealed class BoundHostVariable(SourceSpan span, string name, CpType type) : BoundExpression(span, [])
{
    /// <summary>In upper case.</summary>
    public string Name => name;

    public CpType Type => type;
}

internal sealed class BoundList(SourceSpan span, EquatableArray<BoundExpression> items)
    : BoundExpression(span, items, Effects.Builds);

internal sealed class BoundUnary(SourceSpan span, TokenKind op, BoundExpression operand)
    : BoundExpression(span, [operand])
{
    public TokenKind Operator => op;

    public BoundExpression Operand => Operands[0];

    public override TypeDemand? DemandOn(int operand) => op == TokenKind.Not ? null : TypeDemand.Operand(op.Spelling());
}

internal sealed class BoundBinary(SourceSpan span, BoundExpression left, TokenKind op, BoundExpression right)
    : BoundExpression(span, [left, right])
{
    public TokenKind Operator => op;

    public BoundExpression Left => Operands[0];

    public BoundExpression Right => Operands[1];

    /// <summary>Whether it gives 1 or 0, whatever its operands are.</summary>
    public bool IsTest => op is TokenKind.Equal or TokenKind.NotEqual or TokenKind.Inside || op.IsOrdering();

    public override TypeDemand? DemandOn(int operand) =>
        op switch
        {
            TokenKind.Equal or TokenKind.NotEqual => null,
            TokenKind.Inside => operand == 1 ? TypeDemand.Searched : null,
            _ => TypeDemand.Operand(op.Spelling()),
        };
}

/// <summary>A run of <c>&amp;&amp;</c>, or of <c>||</c>.</summary>
internal sealed class BoundLogical(SourceSpan span, TokenKind op, EquatableArray<BoundExpression> operands)
    : BoundExpression(span, operands)
{
    public bool IsAnd => op == TokenKind.And;
}

internal sealed class BoundConditional(
    SourceSpan span,
    BoundExpression condition,
    BoundExpression whenTrue,
    BoundExpression whenFalse
) : BoundExpression(span, [condition, whenTrue, whenFalse])
{
    public BoundExpression Condition => Operands[0];

    public BoundExpression WhenTrue => Operands[1];

    public BoundExpression WhenFalse => Operands[2];
}

internal sealed class BoundIndex(SourceSpan span, BoundExpression target, BoundExpression key)
    : BoundExpression(span, [target, key])
{
    public BoundExpression Target => Operands[0];

    public BoundExpression Key => Operands[1];

    public override TypeDemand? DemandOn(int operand) => operand == 0 ? TypeDemand.Indexed : null;
}

/// <summary><c>variable = value</c>, or with keys <c>variable[key]... = value</c>.</summary>
internal sealed class BoundAssignment(
    SourceSpan span,
    VariableSymbol variable,
    EquatableArray<BoundExpression> keys,
    BoundExpression value
) : BoundExpression(span, keys.Add(value), keys.IsEmpty ? Effects.Assigns : Effects.Assigns | Effects.Builds)
{
    public VariableSymbol Variable => variable;

    public EquatableArray<BoundExpression> Keys { get; } = keys;

    public BoundExpression Value { get; } = value;
}

internal sealed class BoundCall(SourceSpan span, MemberKey function, EquatableArray<BoundExpression> arguments)
    : BoundExpression(span, arguments, Effects.Calls)
{
    public MemberKey Function => function;
}

internal sealed class BoundBuiltinCall(
    SourceSpan span,
    Builtin builtin,
    BuiltinSignature signature,
    EquatableArray<BoundExpression> arguments
) : BoundExpression(span, arguments, EffectsOf(builtin))
{
    public Builtin Builtin { get; } = builtin;

    public BuiltinSignature Signature => signature;

    /// <summary>Whether this is <c>regexec</c> or <c>match</c>, which take their pattern in either place.</summary>
    public bool IsMatchTest => Builtin.Name is "regexec" or "match";

    public override TypeDemand? DemandOn(int operand) =>
        Kinds.Value.IsWithin(signature.ParameterAt(operand).Accepted) ? null : signature.DemandAt(operand);

    private static Effects EffectsOf(Builtin builtin) =>
        (builtin.Is(BuiltinTraits.Builds) ? Effects.Builds : 0)
        | (builtin.Is(BuiltinTraits.UsesContext) ? Effects.UsesContext : 0);
}

/// <summary>Evaluates its operands in turn, and gives the last. It keeps a very long operator chain shallow.</summary>
internal sealed class BoundSequence(SourceSpan span, EquatableArray<BoundExpression> operands)
    : BoundExpression(span, operands);
