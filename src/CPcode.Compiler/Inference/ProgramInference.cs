using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>A call that no script and no public method makes: the scanner's, or the tool's.</summary>
internal sealed record OutsideCall(MemberKey Function, CpType[] Arguments);

/// <summary>
/// Infers the types of all arguments, results and globals. It analyzes a function again
/// whenever something that it sees has widened.
/// </summary>
internal sealed class ProgramInference : FlowEnvironment
{
    private readonly Dictionary<MemberKey, FunctionTypes> _functions = [];
    private readonly Dictionary<MemberKey, Cell> _globals = [];
    private readonly Queue<FunctionTypes> _pending = new();
    private readonly HostParameters _hostParameters;
    private readonly CancellationToken _cancellation;
    private FunctionTypes? _current;

    /// <param name="functions">All functions and initializers, callees first, which saves passes.</param>
    /// <param name="outsideCalls">Further calls that the functions must be ready for.</param>
    /// <param name="initialValues">What each global holds before it is assigned.</param>
    /// <param name="isEnabled">
    /// False makes everything dynamic, so that tests can show that inference changes no result.
    /// </param>
    /// <param name="cancellation">Ends the work.</param>
    public ProgramInference(
        IReadOnlyList<BoundFunction> functions,
        IEnumerable<OutsideCall> outsideCalls,
        IEnumerable<KeyValuePair<MemberKey, CpType>> initialValues,
        bool isEnabled,
        CancellationToken cancellation
    )
    {
        _cancellation = cancellation;
        var floor = isEnabled ? CpType.Never : CpType.Any;
        _hostParameters = new HostParameters(functions);
        foreach (var global in initialValues)
        {
            _globals[global.Key] = new Cell { Type = global.Value | floor };
        }

        foreach (var function in functions)
        {
            var types = Declare(function, floor);
            _functions[function.Key] = types;
            Schedule(types);
        }

        foreach (var (function, arguments) in outsideCalls)
        {
            OnCall(function, arguments);
        }

        Settle();

        // An argument that nothing gives a type to is the host's to choose.
        var cells = _functions.Values.SelectMany(function => function.Arguments.Values);
        foreach (var argument in cells.Where(cell => !cell.Type.Kinds.Has(Kinds.Value)))
        {
            Widen(argument, CpType.Any);
        }

        Settle();
    }

    public override CpType ArgumentType(MemberKey function, int position) =>
        Observe(_functions[function].Arguments[position]);

    public override CpType ResultType(MemberKey function) =>
        _functions.Find(function) is { } types ? Observe(types.Result) : CpType.Unknown;

    public override CpType GlobalType(MemberKey global)
    {
        if (_globals.Find(global) is { } cell)
        {
            return Observe(cell);
        }

        // A global of this scope that nothing assigns is NULL; one that another scope lacks is an error.
        return global.Scope == _current?.Function.Key.Scope ? CpType.Null : CpType.Unknown;
    }

    public HostType HostParameterType(BoundFunction function, int position) =>
        _hostParameters.TypeOf(function, position) ?? HostType.Holding(ArgumentType(function.Key, position).Kinds);

    public override void OnAssignment(VariableSymbol variable, CpType type)
    {
        if (variable is GlobalSymbol global)
        {
            Widen(_globals[global.Key], type);
        }
    }

    public override void OnCall(MemberKey function, CpType[] arguments)
    {
        foreach (var parameter in _functions.Find(function)?.Arguments ?? [])
        {
            Widen(parameter.Value, parameter.Key <= arguments.Length ? arguments[parameter.Key - 1] : CpType.Null);
        }
    }

    public override void OnReturn(CpType type) => Widen(_current!.Result, type);

    private FunctionTypes Declare(BoundFunction function, CpType floor) =>
        new(
            function,
            new Cell { Type = function.Doc.IsHost ? floor | function.Doc.HostResult.Values : floor },
            function.Arguments.ToDictionary(
                argument => argument.Position,
                argument => DeclareArgument(function, argument.Position, floor)
            )
        );

    private Cell DeclareArgument(BoundFunction function, int position, CpType floor)
    {
        if (function.Doc.IsInternal)
        {
            return new Cell { Type = floor };
        }

        if (_hostParameters.TypeOf(function, position) is { } declared)
        {
            return new Cell { Type = floor | declared.Values };
        }

        var type = _hostParameters.ExpectsNull(function, position) ? floor | CpType.Null : floor;
        return new Cell { Type = type, IsHostTypedByCallers = true };
    }

    private void Settle()
    {
        while (_pending.Count > 0)
        {
            _cancellation.ThrowIfCancellationRequested();
            _current = _pending.Dequeue();
            _current.IsPending = false;
            FlowReplay.Analyze(_current.Function, this);
        }

        _current = null;
    }

    private CpType Observe(Cell cell)
    {
        if (_current is not null)
        {
            cell.Observers.Add(_current);
        }

        return cell.Type;
    }

    private void Widen(Cell cell, CpType type)
    {
        var wider = cell.Type | type;

        // The host can pass anything that the C# type allows: any list where scripts pass lists of ints.
        if (cell.IsHostTypedByCallers && wider.Kinds.Has(Kinds.Value))
        {
            wider |= HostType.Holding(wider.Kinds).Values;
        }

        if (wider != cell.Type)
        {
            cell.Type = wider;
            foreach (var observer in cell.Observers)
            {
                Schedule(observer);
            }
        }
    }

    private void Schedule(FunctionTypes function)
    {
        if (!function.IsPending)
        {
            function.IsPending = true;
            _pending.Enqueue(function);
        }
    }

    private sealed class Cell
    {
        public CpType Type { get; set; }

        public bool IsHostTypedByCallers { get; init; }

        public HashSet<FunctionTypes> Observers { get; } = [];
    }

    private sealed class FunctionTypes(BoundFunction function, Cell result, Dictionary<int, Cell> arguments)
    {
        public BoundFunction Function => function;

        public Cell Result => result;

        public Dictionary<int, Cell> Arguments => arguments;

        public bool IsPending { get; set; }
    }
}
