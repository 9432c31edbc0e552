using System.ComponentModel;
using CPcode.Files;

namespace CPcode.CompilerServices;

/// <summary>
/// The built-in functions, with signatures that follow from the compiler's catalog. For generated code only.
/// An argument that is null, of the wrong type or out of range gives null, and a
/// result may share memory with an argument.
/// Those that the catalog marks as building throw <see cref="LimitException"/> at
/// a limit, and once the call is canceled.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Builtins
{
    private const int EchoBufferSize = 1024;

    private static readonly CpString[] KindNames =
    [
        "null",
        "int",
        "str",
        "ethmac",
        "ipv4host",
        "ipv4net",
        "ipv6host",
        "ipv6net",
        "pattern",
        "list",
        "array",
        "tag",
    ];

    /// <summary><c>echo(part, ...)</c>.</summary>
    public static CpValue Echo(Execution execution, params ReadOnlySpan<CpValue> parts)
    {
        foreach (var part in parts)
        {
            if (!execution.TryWork(part.Size))
            {
                return CpValue.Null;
            }
        }

        // A short echo is one write, so that contexts which share an output do not mix their lines.
        var output = execution.Output;
        using var text = new TextBuilder(stackalloc byte[EchoBufferSize], output);
        foreach (var part in parts)
        {
            text.Append(part);
        }

        output.Write(text.Span);
        return CpValue.Null;
    }

    /// <summary><c>typeof(value)</c>.</summary>
    public static CpString? Typeof(CpValue value) => KindNames[(int)value.Kind];

    /// <summary><c>errno()</c>.</summary>
    public static int? Errno(Execution execution) => execution.ReadErrno();

    /// <summary><c>strerror()</c>.</summary>
    public static CpString? Strerror(Execution execution) => Strerror(execution, execution.ReadErrno());

    /// <summary><c>strerror(code)</c>.</summary>
    public static CpString? Strerror(Execution execution, int? code) =>
        code is null
            ? NoStr
            : new CpString(
                (FileError)code switch
                {
                    0 => "ok"u8,
                    FileError.NotFound => "not found"u8,
                    FileError.InputOutput => "input/output error"u8,
                    FileError.BadHandle => "bad handle"u8,
                    FileError.Denied => "denied"u8,
                    FileError.InvalidArgument => "invalid argument"u8,
                    FileError.TooManyHandles => "too many open handles"u8,
                    FileError.TooLarge => "too large"u8,
                    FileError.TimedOut => "timed out"u8,
                    _ => "unknown error"u8,
                }
            );

    // In `test ? str : null`, C# would convert the null to a CpString by way of string.
    private static CpString? NoStr => null;
}
