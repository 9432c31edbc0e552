using System.Security.Cryptography;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>sha256(s)</c>.</summary>
    public static CpString? Sha256(Execution execution, CpString? s)
    {
        if (s is not { } bytes)
        {
            return null;
        }

        execution.Budget.Work(bytes.Length);
        var hash = execution.NewString(SHA256.HashSizeInBytes, out var target);
        SHA256.HashData(bytes.Span, target);
        return hash;
    }
}
