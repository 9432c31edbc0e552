using System.Runtime.CompilerServices;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// A record of one analysis of a function: what it asked of the program, and what it told it. Every edit links the
/// whole program again, and an unchanged function that would get the same answers needs only its record played back.
/// </summary>
internal sealed class FlowReplay : FlowEnvironment
{
    // A function is analyzed a few times as the types around it widen.
    private const int MostRecords = 4;

    private static readonly ConditionalWeakTable<BoundFunction, List<FlowReplay>> Records = new();

    private readonly List<Func<FlowEnvironment, bool>> _answersHold = [];
    private readonly List<Action<FlowEnvironment>> _reports = [];
    private FlowEnvironment? _program;

    public static void Analyze(BoundFunction function, FlowEnvironment program)
    {
        var records = Records.GetOrCreateValue(function);
        FlowReplay? record;
        lock (records)
        {
            record = records.Find(earlier => earlier._answersHold.TrueForAll(holds => holds(program)));
            if (record is null)
            {
                record = new FlowReplay { _program = program };
                FlowAnalyzer.Analyze(function, record);
                record._program = null;
                records.RemoveRange(0, Math.Max(0, records.Count + 1 - MostRecords));
                records.Add(record);
            }
        }

        record._reports.ForEach(report => report(program));
    }

    public override CpType ArgumentType(MemberKey function, int position) =>
        Ask(program => program.ArgumentType(function, position));

    public override CpType ResultType(MemberKey function) => Ask(program => program.ResultType(function));

    public override CpType GlobalType(MemberKey global) => Ask(program => program.GlobalType(global));

    public override void OnAssignment(VariableSymbol variable, CpType type)
    {
        if (variable is GlobalSymbol)
        {
            Tell(variable, type);
        }
    }

    public override void OnCall(MemberKey function, CpType[] arguments) =>
        _reports.Add(program => program.OnCall(function, arguments));

    public override void OnReturn(CpType type) => _reports.Add(program => program.OnReturn(type));

    private void Tell(VariableSymbol variable, CpType type) =>
        _reports.Add(program => program.OnAssignment(variable, type));

    private CpType Ask(Func<FlowEnvironment, CpType> question)
    {
        var answer = question(_program!);
        _answersHold.Add(program => question(program) == answer);
        return answer;
    }
}
