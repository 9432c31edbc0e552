using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Rules;

/// <summary>The globals whose values are known at compile time: those that are configured, or assigned just once at the top level, from constants.</summary>
internal sealed class ConstantGlobals
{
    private readonly Dictionary<MemberKey, Constant> _values = [];

    // Each constant has a bound, but a few lines can join one into thousands more.
    private long _bytesLeft = 256 * 1024 * 1024;

    /// <param name="scopes">Each after the scopes that it names.</param>
    public ConstantGlobals(IEnumerable<BoundScope> scopes)
    {
        foreach (var scope in scopes.Where(scope => !scope.Globals.IsEmpty))
        {
            var writes = scope.Bodies.SelectMany(body => body.Footprint.Writes).ToLookup(global => global);
            foreach (
                var global in scope.Globals.Where(global =>
                    global.ConfiguredValue is not null && !writes.Contains(global.Key)
                )
            )
            {
                _values[global.Key] = global.ConfiguredValue!;
            }

            foreach (var statement in scope.Initializer.Body.Statements)
            {
                if (
                    statement
                        is BoundExpressionStatement
                        {
                            Expression: BoundAssignment { Variable: GlobalSymbol global, Keys.IsEmpty: true } assignment
                        }
                    && writes[global.Key].Count() == 1
                    && Evaluate(assignment.Value) is { } value
                )
                {
                    _values[global.Key] = value;
                }
            }
        }
    }

    public Constant? this[MemberKey global] => _values.Find(global);

    public Constant? Evaluate(BoundExpression expression) =>
        expression switch
        {
            BoundConstant constant => constant.Value,
            BoundVariable { Symbol: GlobalSymbol global } => this[global.Key],
            _ => expression.Operands.Select(Evaluate).OfType<Constant>().ToArray() is var operands
            && operands.Length == expression.Operands.Length
                ? Fold(expression, operands)
                : null,
        };

    private Constant? Fold(BoundExpression expression, Constant[] operands)
    {
        var value = _bytesLeft > 0 ? ConstantFolder.Evaluate(expression, operands) : null;
        _bytesLeft -= value is not null && expression is BoundBuiltinCall ? value.Size : 0;
        return value;
    }
}
