namespace CPcode;

/// <summary>Why and where a call was interrupted.</summary>
public sealed class CpInterruption
{
    private readonly bool _inInitializer;

    internal CpInterruption(CpInterruptionReason reason, string file, int line, int column, bool inInitializer)
    {
        Reason = reason;
        File = file;
        Line = line;
        Column = column;
        _inInitializer = inInitializer;
    }

    /// <summary>Why the call was interrupted.</summary>
    public CpInterruptionReason Reason { get; }

    /// <summary>The script that was running. Empty where <see cref="Line"/> is 0.</summary>
    public string File { get; }

    /// <summary>
    /// The line in <see cref="File"/>, from 1. It is 0 where the limit was met in an operator or a built-in that builds
    /// nothing, and the call reached its end before its next tick.
    /// </summary>
    public int Line { get; }

    /// <summary>The column in that line, from 1, or 0 with it.</summary>
    public int Column { get; }

    /// <summary>What a <c>@host</c> function threw, or null for any other reason.</summary>
    public Exception? Exception { get; internal init; }

    /// <summary>
    /// What went wrong in a <c>@host</c> function. It leaves the exception's message out, which may quote a value.
    /// </summary>
    internal string HostFault { get; init; } = "";

    /// <summary>Whether the call could build nothing, for what the globals held at its start.</summary>
    internal bool HasFullGlobals { get; init; }

    private string Explanation =>
        Reason switch
        {
            CpInterruptionReason.TickLimit when _inInitializer => Beyond(
                "the initializer ran out of ticks",
                nameof(CpOptions.InitializerTickLimit)
            ),
            CpInterruptionReason.TickLimit => Beyond("it ran out of ticks", nameof(CpOptions.TickLimit)),
            CpInterruptionReason.CallDepthLimit => Beyond("its calls nest too deep", nameof(CpOptions.CallDepthLimit)),
            CpInterruptionReason.NestingLimit => Beyond(
                "its lists or arrays nest too deep",
                nameof(CpOptions.NestingLimit)
            ),
            CpInterruptionReason.SizeLimit when HasFullGlobals => Beyond(
                "the globals have gathered too much data",
                nameof(CpOptions.SizeLimit)
            ),
            CpInterruptionReason.SizeLimit => Beyond("it built too much data", nameof(CpOptions.SizeLimit)),
            CpInterruptionReason.WorkLimit => Beyond("its built-ins did too much work", nameof(CpOptions.WorkLimit)),
            CpInterruptionReason.StackExhausted => "the stack ran low. Call it on a thread with a larger stack.",
            CpInterruptionReason.HostFailed => HostFault,
            _ => "it was canceled.",
        };

    /// <summary>One line with the position, the reason and the way to raise the limit.</summary>
    public override string ToString()
    {
        var position = Line > 0 ? $"{File}({Line},{Column}): " : "";
        return $"{position}The script was interrupted because {Explanation}";
    }

    private static string Beyond(string cause, string option) =>
        $"{cause}. {nameof(CpOptions)}.{option} raises the limit.";
}
