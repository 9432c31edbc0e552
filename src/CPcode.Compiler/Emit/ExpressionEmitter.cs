using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>Turns the expressions of one function into C#. This part has variables, arrays and lists.</summary>
internal sealed partial class ExpressionEmitter(ScriptContext script, Frame frame, BodyTypes types)
{
    private const int DeepestPlainAssignment = 8;

    private static readonly Conversions Convert = Conversions.InScript;

    private readonly Dictionary<BoundIndex, Code> _elementsAtHand = [];
    private readonly Dictionary<BoundExpression, string> _placesAtHand = [];

    /// <summary>
    /// Declarations that look up, just once, each element that a statement reads twice, as
    /// <c>$n[$k] ? $n[$k] + 1 : 1</c> does.
    /// A lookup cannot fail, so it may come early as long as nothing before the
    /// statement's own assignment changes a variable.
    /// </summary>
    public IEnumerable<string> LookUpRepeatedElements(BoundExpression expression)
    {
        foreach (var same in RepeatedElements(expression))
        {
            var name = frame.NewName("element");
            var store = (BoundAssignment)expression;
            var isStored = IsTargetOf(store, same.First());
            var element = new Code(isStored ? $"{name}.Value" : name, CSharpType.Value);
            foreach (var read in same)
            {
                _elementsAtHand[read] = element;
            }
            if (isStored)
            {
                _placesAtHand[store] = name;
                yield return $"FoundElement {name} = new({Variable(store.Variable)}, {Dynamic(Peek(store.Keys[0]))});";
            }
            else
            {
                yield return $"CpValue {name} = {same.Key};";
            }
        }
    }

    /// <summary>
    /// An expression whose value may be kept. An array that its variable could still change in place is frozen first.
    /// </summary>
    public Code Value(BoundExpression expression)
    {
        var code = Peek(expression);
        var mayBeArray = types[expression].Kinds.Has(Kinds.Array) && code.Type.CanHoldArray;
        return mayBeArray && IsChangedInPlace(expression) ? new Code($"Ops.Share({code})", code.Type) : code;
    }

    /// <summary>An expression whose value is used up before anything else happens.</summary>
    public Code Peek(BoundExpression expression) =>
        expression switch
        {
            BoundConstant constant => script.Constants.Get(constant.Value),
            BoundVariable variable => Variable(variable.Symbol),
            BoundArgumentCount => frame.ArgumentCount,
            BoundSystemTime => new Code("Execution.Time", CSharpType.Int),
            BoundHostVariable host => new Code(
                $"Execution.HostVariable({CSharpText.Quote(host.Name)})",
                CSharpType.Value
            ),
            BoundList list => new Code($"Ops.List(Execution, {Values(list.Operands)})", new CSharpType(Shape.List)),
            BoundIndex index => _elementsAtHand.TryGetValue(index, out var element) ? element : Index(index),
            BoundAssignment { Keys.IsEmpty: true } assignment => Assign(
                InnerTarget(assignment),
                Value(assignment.Value)
            ),
            BoundAssignment store => Store(store),
            BoundUnary unary => Unary(unary),
            BoundBinary binary => Binary(binary),
            BoundLogical logical => Code.All([.. logical.Operands.Select(operand => Truth(operand))], logical.IsAnd),
            BoundConditional choice => Conditional(choice),
            BoundCall call => Call(call),
            BoundBuiltinCall call => BuiltinCall(call),
            _ => Sequence(
                [.. expression.Operands.Take(expression.Operands.Length - 1).Select(step => Discard(Peek(step)))],
                Value(expression.Operands[^1])
            ),
        };

    /// <summary>An expression that is a whole statement.</summary>
    public Code Statement(BoundExpression expression) =>
        expression is BoundAssignment { Keys.IsEmpty: true } assignment
            ? Assign(Variable(assignment.Variable), Value(assignment.Value))
            : Peek(expression);

    public static Code Assign(Code variable, Code value) =>
        new($"{variable} = {Convert.Assigned(value, variable.Type)}", variable.Type, Precedence.Assignment);

    private static string Dynamic(Code code) => Convert.Passed(code, CSharpType.Value).Text;

    // C# has no comma operator, but a pattern that always matches evaluates its operand just the same.
    private static Code Sequence(IReadOnlyList<Code> steps, Code result)
    {
        var value = result.IsNullLiteral ? Convert.Exact(result, CSharpType.Value) : result;
        return Code.Choice(Code.All(steps), value, new Code(value.Type.IsClass ? "default!" : "default", value.Type));
    }

    private static Code Discard(Code code) => code.Test("var _");

    private IEnumerable<IGrouping<Code, BoundIndex>> RepeatedElements(BoundExpression expression)
    {
        var reads = new List<BoundIndex>();
        if (expression is BoundAssignment && !expression.Operands.Any(operand => operand.ChangesVariables))
        {
            expression.ForEachExpression(part =>
            {
                if (part is BoundIndex { Target: BoundVariable, Key: BoundVariable or BoundConstant } read)
                {
                    reads.Add(read);
                }
            });
        }

        return reads.GroupBy(Index).Where(same => same.Count() > 1);
    }

    /// <summary>Whether an assignment stores the element that is read, under a key that needs no sharing.</summary>
    private bool IsTargetOf(BoundAssignment store, BoundIndex read)
    {
        var array = Variable(store.Variable);
        if (store.Keys is not [BoundVariable or BoundConstant] || array.Type.Shape != Shape.Array)
        {
            return false;
        }

        var isSameElement = array == Peek(read.Target) && Peek(store.Keys[0]) == Peek(read.Key);
        return isSameElement && !types[read.Key].Kinds.Has(Kinds.Container);
    }

    private Code Variable(VariableSymbol symbol) =>
        symbol switch
        {
            FrameSymbol variable => frame[variable],
            GlobalSymbol { Key: var key } when script.Signatures.Globals.Find(key) is { } global => new Code(
                script.ReceiverOf(key) + global.FieldName,
                CSharpType.ForVariable(global.Type, global.HasElementStores)
            ),
            _ => Code.Null,
        };

    // C# first tries to read "(name = ..." as a lambda's parameters, which doubles its parser's time at each level. It
    // does not try "((name) = ...".
    private Code InnerTarget(BoundAssignment assignment)
    {
        var target = Variable(assignment.Variable);
        return assignment.Value.Depth > DeepestPlainAssignment ? target with { Text = $"({target})" } : target;
    }

    private bool IsChangedInPlace(BoundExpression expression) =>
        expression switch
        {
            BoundIndex index => IsChangedInPlace(index.Target),
            BoundVariable { Symbol: LocalSymbol local } => local.HasElementStores,
            BoundVariable { Symbol: GlobalSymbol global } => script
                .Signatures.Globals.Find(global.Key)
                ?.HasElementStores
                ?? false,
            _ => false,
        };

    /// <summary>
    /// An operand of something that keeps none of its operands, which must still be kept while later ones run.
    /// </summary>
    private Code Operand(BoundExpression user, int index) =>
        user.ChangesVariables && user.Operands.Skip(index + 1).Any(later => later.ChangesVariables)
            ? Value(user.Operands[index])
            : Peek(user.Operands[index]);

    private string Values(IEnumerable<BoundExpression> expressions) =>
        string.Join(", ", expressions.Select(expression => Dynamic(Value(expression))));

    private Code Index(BoundIndex index)
    {
        var target = Operand(index, 0);
        var array = target.Type.Shape == Shape.Array ? target.Text : Dynamic(target);
        return new Code($"Ops.Element({array}, {Dynamic(Peek(index.Key))})", CSharpType.Value);
    }

    private Code Store(BoundAssignment store)
    {
        if (_placesAtHand.TryGetValue(store, out var place))
        {
            return new Code(
                $"{place}.Store(Execution, ref {Variable(store.Variable)}, {Dynamic(Value(store.Value))})",
                CSharpType.Value
            );
        }

        var (method, keys) =
            store.Keys.Length == 1 ? ("Store", Values(store.Keys)) : ("StoreNested", $"[{Values(store.Keys)}]");
        return new Code(
            $"Ops.{method}(Execution, ref {Variable(store.Variable)}, {keys}, {Dynamic(Value(store.Value))})",
            CSharpType.Value
        );
    }
}
