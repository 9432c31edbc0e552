using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

/// <summary>One call from the host into a script. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct HostCall : IDisposable
{
    private readonly Execution _execution;

    internal HostCall(Execution execution) => _execution = execution;

    /// <summary>A str that is valid only during this call, for an argument that the script cannot keep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpString Borrow(ReadOnlySpan<byte> bytes) => _execution.Scratch.Copy(bytes);

    /// <summary>
    /// A str of the text's UTF-8 bytes that is valid only during this call, for an
    /// argument that the script cannot keep.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public CpString Borrow(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return _execution.Scratch.Encode(text);
    }

    /// <summary>Tells the host of an interruption, unless the options ask for quiet.</summary>
    /// <exception cref="CpInterruptedException">The call was interrupted.</exception>
    public void Complete() => _execution.ReportInterruption();

    /// <summary>Checks a result against its <c>@returns</c> tag. An interrupted call has no result to check.</summary>
    /// <exception cref="InvalidOperationException">The result does not fit.</exception>
    public void CheckResult(CpValue result, bool fits, string function)
    {
        if (!fits && _execution.Interruption is null)
        {
            throw new InvalidOperationException(
                $"The function {function} returned a value of type {Builtins.Typeof(result)}, which its @returns tag does not allow. "
                    + "Add '?' to the type to allow NULL, or declare 'any'."
            );
        }
    }

    /// <summary>Frees the context for its next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose() => _execution.End();
}
