using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>The type of every expression and local of one function, once the program's types have settled.</summary>
internal sealed class BodyTypes : FlowEnvironment
{
    private readonly FlowEnvironment _program;
    private readonly Dictionary<BoundExpression, CpType> _expressions = [];
    private readonly HashSet<BoundStatement> _reached = [];
    private readonly CpType[] _locals;
    private readonly bool _isEnabled;

    public BodyTypes(BoundFunction function, FlowEnvironment program, bool isEnabled)
    {
        _program = program;
        _isEnabled = isEnabled;
        _locals = new CpType[function.Variables.Length];
        ReachesEnd = FlowAnalyzer.Analyze(function, this);
    }

    public bool ReachesEnd { get; }

    /// <summary>The type of an expression in reachable code.</summary>
    public CpType this[BoundExpression expression] =>
        _isEnabled || expression is BoundConstant ? _expressions[expression] : CpType.Any;

    /// <summary>All that a local is ever given, or seen to hold.</summary>
    public CpType this[LocalSymbol local] => _isEnabled ? _locals[local.Slot] : CpType.Any;

    public bool IsReached(BoundStatement statement) => _reached.Contains(statement);

    public bool IsReached(BoundExpression expression) => _expressions.ContainsKey(expression);

    public override CpType ArgumentType(MemberKey function, int position) => _program.ArgumentType(function, position);

    public override CpType ResultType(MemberKey function) => _program.ResultType(function);

    public override CpType GlobalType(MemberKey global) => _program.GlobalType(global);

    public override void OnStatement(BoundStatement statement) => _reached.Add(statement);

    public override void OnExpression(BoundExpression expression, CpType type)
    {
        _expressions[expression] = type;
        if (expression is BoundVariable variable)
        {
            OnAssignment(variable.Symbol, type);
        }
    }

    public override void OnAssignment(VariableSymbol variable, CpType type)
    {
        if (variable is LocalSymbol local)
        {
            _locals[local.Slot] |= type;
        }
    }
}
