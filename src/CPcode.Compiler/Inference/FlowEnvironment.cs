using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// The rest of the program as one function sees it, and a listener for what is found in that function.
/// </summary>
internal abstract class FlowEnvironment
{
    public abstract CpType ArgumentType(MemberKey function, int position);

    public abstract CpType ResultType(MemberKey function);

    public abstract CpType GlobalType(MemberKey global);

    /// <summary>Called each time that the flow passes an expression. The last time has the widest type.</summary>
    public virtual void OnExpression(BoundExpression expression, CpType type) { }

    public virtual void OnStatement(BoundStatement statement) { }

    public virtual void OnAssignment(VariableSymbol variable, CpType type) { }

    public virtual void OnCall(MemberKey function, CpType[] arguments) { }

    public virtual void OnReturn(CpType type) { }
}
