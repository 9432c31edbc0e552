using CsCheck;

namespace CPcode.Tests;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first one.</summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> check, int cases = 500, ulong seed = 2026)
    {
        var random = new PCG(1, seed);
        for (var i = 0; i < cases; i++)
        {
            check(generator.Generate(random, null, out _));
        }
    }
}
