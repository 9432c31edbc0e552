using System.Text;

namespace CPcode.Cli.Terminal;

/// <summary>The tool writes UTF-8 on every system, but a console of Windows starts with a legacy code page.</summary>
internal static class WindowsConsole
{
    public static void UseUtf8()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (Console.IsOutputRedirected && Console.IsErrorRedirected)
        {
            // There may be no console to set. A server's log goes through these.
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true });
            Console.SetError(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
            return;
        }

        // The code page belongs to the console, and would outlast the tool.
        var before = Console.OutputEncoding;
        try
        {
            Console.OutputEncoding = utf8;
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
        }
        catch (IOException)
        {
            // A device such as NUL can pass for a console.
        }
    }
}
