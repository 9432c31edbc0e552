using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Rules;

/// <summary>
/// The globals whose values are known at compile time: those that are configured, or assigned just once at the top
/// level, from constants.
/// </summary>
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
            foreach (var global in scope.Globals)
            {
                if (global.ConfiguredValue is { } value && !writes.Contains(global.Key))
                {
                    _values[global.Key] = value;
                }
            }

            foreach (var statement in scope.Initializer.Body.Statements)
            {
                if (statement.PlainAssignment is not { Variable: GlobalSymbol global } assignment)
                {
                    continue;
                }

                if (writes[global.Key].Count() == 1 && Evaluate(assignment.Value) is { } value)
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
            _ => Fold(expression),
        };

    private Constant? Fold(BoundExpression expression)
    {
        var operands = expression.Operands.Select(Evaluate).OfType<Constant>().ToArray();
        if (operands.Length < expression.Operands.Length || _bytesLeft <= 0)
        {
            return null;
        }

        var value = ConstantFolder.Evaluate(expression, operands);
        if (value is not null && expression is BoundBuiltinCall)
        {
            _bytesLeft -= value.Size;
        }

        return value;
    }
}
