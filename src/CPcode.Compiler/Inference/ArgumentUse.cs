using System.Runtime.CompilerServices;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// What a function's body suggests about one argument. It chooses the public
/// parameter's type, and never changes a result.
/// </summary>
internal sealed class ArgumentUse
{
    // Every edit links the whole program again, but leaves most bodies as they were.
    private static readonly ConditionalWeakTable<BoundFunction, Dictionary<int, ArgumentUse>> UsesByBody = new();

    /// <summary>The kinds that it is compared with or tested as.</summary>
    private Kinds _likely;

    private bool _isTestedAsTruth;

    /// <summary>The kinds that every use accepts.</summary>
    public Kinds Accepted { get; private set; } = Kinds.Value;

    /// <summary>The places to which it is passed on.</summary>
    public List<(MemberKey Function, int Position)> PassedTo { get; private set; } = [];

    public bool IsComparedWithNull { get; private set; }

    /// <summary>The parameter's type, or null where the body gives no hint.</summary>
    public HostType? Type
    {
        get
        {
            var kinds = Accepted.IsSingle() || !_likely.Has(Accepted) ? Accepted : _likely & Accepted;

            // Only NULL makes a str false, but an int is tested for 0.
            var expectsNull = IsComparedWithNull || (_isTestedAsTruth && kinds != Kinds.Int);
            var withNull = expectsNull ? kinds | Kinds.Null : kinds;
            return kinds == Kinds.Value ? null : HostType.Holding(withNull);
        }
    }

    /// <summary>The uses of each argument that a function reads, by position.</summary>
    public static IEnumerable<(int Position, ArgumentUse Use)> In(BoundFunction function) =>
        UsesByBody.GetValue(function, Find).Select(entry => (entry.Key, (ArgumentUse)entry.Value.MemberwiseClone()));

    private static Dictionary<int, ArgumentUse> Find(BoundFunction function)
    {
        var uses = function.Arguments.ToDictionary(argument => argument.Position, _ => new ArgumentUse());

        // "$text = $1;" is how scripts name their arguments, so a local stands for one until it is assigned again.
        var holders = function.Arguments.ToDictionary(
            VariableSymbol (argument) => argument,
            ArgumentUse? (argument) => uses[argument.Position]
        );
        function.Body.ForEachStatement(statement =>
        {
            foreach (var expression in statement.Expressions)
            {
                if (statement is BoundForeach)
                {
                    UseOf(expression)?.Demand(Kinds.Container);
                }
                else if (statement is BoundIf or BoundWhile)
                {
                    UseOf(expression)?.TestAsTruth();
                }

                expression.ForEachExpression(Note);
            }
        });
        return uses;

        ArgumentUse? UseOf(BoundExpression expression) =>
            expression is BoundVariable variable && holders.TryGetValue(variable.Symbol, out var use) ? use : null;

        void Note(BoundExpression expression)
        {
            for (var i = 0; i < expression.Operands.Length; i++)
            {
                UseOf(expression.Operands[i])?.NoteOperand(expression, i);
            }

            if (expression is BoundAssignment { Variable: LocalSymbol local } assignment)
            {
                holders[local] = assignment.Keys.IsEmpty ? UseOf(assignment.Value) : null;
            }
        }
    }

    /// <summary>Takes on what is known of a place to which this argument is passed.</summary>
    public void Absorb(ArgumentUse callee) =>
        (Accepted, _likely) = (Accepted & callee.Accepted, _likely | callee._likely);

    public void Declare(HostType type) =>
        (Accepted, _likely, PassedTo) = (type.Values.Kinds & Kinds.Value, Kinds.None, []);

    private void Demand(Kinds kinds) => Accepted &= kinds;

    private void TestAsTruth() => _isTestedAsTruth = true;

    private void NoteOperand(BoundExpression user, int index)
    {
        Demand(user.DemandOn(index)?.Accepted ?? Kinds.Value);
        switch (user)
        {
            case BoundCall call:
                PassedTo.Add((call.Function, index + 1));
                break;
            case BoundBuiltinCall { Builtin.Name: "typeof" }:
                Demand(Kinds.None);
                break;
            case BoundBuiltinCall call when call.Signature.ParameterAt(index).Accepted == (Kinds.Str | Kinds.Pattern):
                _likely |= Kinds.Str;
                break;
            case BoundBinary { Operator: TokenKind.Equal or TokenKind.NotEqual }
                when user.Operands[1 - index].ConstantValue is { } other:
                IsComparedWithNull |= other is NullConstant;
                _likely |= other is PatternConstant ? Kinds.Str : other.Type.Kinds & Kinds.Value;
                break;
            case BoundBinary { Operator: TokenKind.Inside, Right.ConstantValue: ListConstant list } when index == 0:
                _likely |=
                    (list.Type.Elements.Has(Kinds.Pattern) ? Kinds.Str : Kinds.None)
                    | (list.Type.Elements & Kinds.Value & ~Kinds.Pattern);
                break;
            case BoundLogical or BoundUnary { Operator: TokenKind.Not }:
            case BoundConditional when index == 0:
                TestAsTruth();
                break;
        }
    }
}
