using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

/// <summary>Finds what a script opens or fetches to read, and which of those it never tests for NULL.</summary>
internal sealed class FileReads
{
    private const int ResultPosition = 0;

    /// <summary>For each expression, variable, argument and result: those that its value may come from.</summary>
    private readonly Dictionary<object, List<object>> _origins = [];
    private readonly List<object> _tested = [];

    /// <summary>The name in a call that opens a file or a table to read.</summary>
    public static BoundExpression? NameIn(BoundExpression expression) =>
        expression switch
        {
            BoundBuiltinCall
            {
                Builtin.Name: "io_open",
                Operands: [_, { ConstantValue: StrConstant { Bytes: not "r" } }]
            } => null,
            BoundBuiltinCall { Builtin.Name: "io_open" or "csv_open" } => expression.Operands[0],
            _ => null,
        };

    public static HashSet<BoundExpression> UntestedIn(BoundScope scope)
    {
        var reads = new HashSet<BoundExpression>();
        foreach (var function in scope.Bodies)
        {
            function.Body.ForEachExpression(expression =>
            {
                if (IsRead(expression))
                {
                    reads.Add(expression);
                }
            });
        }

        if (reads.Count > 0)
        {
            var flow = new FileReads();
            scope.Bodies.ToList().ForEach(flow.Follow);
            reads.ExceptWith(
                Graph.Reach(flow._tested, node => flow._origins.Find(node) ?? [], []).OfType<BoundExpression>()
            );
        }

        return reads;
    }

    private static bool IsRead(BoundExpression expression) =>
        NameIn(expression) is not null
        || expression is BoundBuiltinCall { Builtin.Name: "url_open" or "url_readall" or "url_readlines" };

    private static object NodeOf(VariableSymbol variable, BoundFunction function) =>
        variable switch
        {
            GlobalSymbol global => global.Key,
            ArgumentSymbol argument => new Slot(function.Key, argument.Position),
            _ => variable,
        };

    private void Follow(BoundFunction function)
    {
        function.Body.ForEachExpression(expression => Follow(expression, function));
        function.Body.ForEachStatement(statement =>
        {
            if (statement is BoundIf or BoundWhile)
            {
                _tested.AddRange(statement.Expressions);
            }
            else if (statement is BoundReturn { Value: { } value })
            {
                Link(new Slot(function.Key, ResultPosition), value);
            }
        });
    }

    private void Follow(BoundExpression expression, BoundFunction function)
    {
        switch (expression)
        {
            case BoundLogical or BoundUnary { Operator: TokenKind.Not } or BoundBuiltinCall { Builtin.Name: "typeof" }:
            case BoundBinary { Operator: TokenKind.Equal or TokenKind.NotEqual }
                when expression.Operands.Any(side => side.ConstantValue is NullConstant):
                _tested.AddRange(expression.Operands);
                break;
            case BoundConditional choice:
                _tested.Add(choice.Condition);
                Link(choice, choice.WhenTrue);
                Link(choice, choice.WhenFalse);
                break;
            case BoundVariable variable:
                Link(variable, NodeOf(variable.Symbol, function));
                break;
            case BoundAssignment { Keys.IsEmpty: true } assignment:
                Link(assignment, assignment.Value);
                Link(NodeOf(assignment.Variable, function), assignment.Value);
                break;
            case BoundCall call:
                Link(call, new Slot(call.Function, ResultPosition));
                for (var i = 0; i < call.Operands.Length; i++)
                {
                    Link(new Slot(call.Function, i + 1), call.Operands[i]);
                }

                break;

            // These give NULL only where the opening failed, so to test one is to test that.
            case BoundBuiltinCall
            {
                Builtin.Name: "io_read" or "io_readlines" or "csv_getrows" or "url_readall" or "url_readlines"
            }:
                Link(expression, expression.Operands[0]);
                break;
        }
    }

    private void Link(object node, object origin) => _origins.GetOrAdd(node, () => []).Add(origin);

    /// <summary>An argument of a function, or its result.</summary>
    private sealed record Slot(MemberKey Function, int Position);
}
