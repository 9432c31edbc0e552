using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CPcode.Fuzz;

/// <summary>A parser, with what must hold of it for any input.</summary>
internal abstract class FuzzTarget
{
    /// <summary>The inputs that the fuzzer starts from.</summary>
    public abstract IEnumerable<byte[]> Samples(SampleSource source);

    /// <summary>Throws where the input shows a fault.</summary>
    public abstract void Check(byte[] input);

    protected static void Require(
        [DoesNotReturnIf(false)] bool condition,
        [CallerArgumentExpression(nameof(condition))] string claim = ""
    )
    {
        if (!condition)
        {
            throw new InvalidOperationException($"This does not hold: {claim}");
        }
    }

    /// <summary>Two inputs in one: the first line, and the rest.</summary>
    protected static (byte[] Line, byte[] After) SplitLine(byte[] input)
    {
        var end = Array.IndexOf(input, (byte)'\n');
        return end < 0 ? (input, []) : (input[..end], input[(end + 1)..]);
    }

    protected static byte[] JoinLine(byte[] line, byte[] after) => [.. line, (byte)'\n', .. after];
}
