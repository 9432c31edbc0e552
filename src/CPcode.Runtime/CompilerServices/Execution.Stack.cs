namespace CPcode.CompilerServices;

public sealed partial class Execution
{
    /// <summary>
    /// Checks the stack before a function with a large frame is called, since its own check would come too late.
    /// </summary>
    /// <returns>True when the call is interrupted, and the function must give NULL without running.</returns>
    public bool LacksStack(int bytes, string file, int line, int column) =>
        !FreshStack.HasSpare(bytes) && Interrupt(CpInterruptionReason.StackExhausted, file, line, column);
}
