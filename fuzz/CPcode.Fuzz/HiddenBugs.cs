using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Reflection;
using System.Text;
using System.Xml;

namespace CPcode.Fuzz;

/// <summary>The readers turn any exception into a problem of the file. This sees those that show a bug of ours instead.</summary>
internal static class HiddenBugs
{
    private static readonly AsyncLocal<List<string>?> Seen = new();

    static HiddenBugs() =>
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) =>
        {
            if (Seen.Value is { } seen && ShowsBug(thrown.Exception) && IsOurs(new()))
            {
                seen.Add($"{thrown.Exception.GetType()}: {thrown.Exception.Message}\n{Environment.StackTrace}");
            }
        };

    public static T Forbid<T>(Func<T> run)
    {
        List<string> seen = [];
        Seen.Value = seen;
        var result = run();
        Seen.Value = null;
        return seen is [] ? result : throw new InvalidOperationException($"This was caught: {seen[0]}");
    }

    private static bool ShowsBug(Exception exception) =>
        exception
            is (ArgumentException and not DecoderFallbackException)
                or ArithmeticException
                or IndexOutOfRangeException
                or InvalidCastException
                or (InvalidOperationException and not ProtocolViolationException)
                or KeyNotFoundException
                or NullReferenceException
                or OutOfMemoryException;

    /// <summary>What another library throws on a damaged file is its own affair.</summary>
    private static bool IsOurs(StackTrace stack) =>
        stack
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .TakeWhile(method => !RefusesByThrowing(method))
            .Select(method => method?.Module.Name.Split('.'))
            .FirstOrDefault(name => name is not (null or ["System", ..] or ["CPcode", "Fuzz", ..]))
            is ["CPcode", ..];

    /// <summary>These have no other way to say that a name, a date or a byte is wrong.</summary>
    private static bool RefusesByThrowing(MethodBase? method) =>
        method?.DeclaringType == typeof(IdnMapping)
        || method?.DeclaringType == typeof(XmlNamespaceManager)
        || method?.Name == "DosTimeToDateTime"
        || method?.Name is nameof(Encoding.GetEncoding) or nameof(Encoding.GetChars);
}
