using CPcode.Content;
using CPcode.Rules;

namespace CPcode.Cli.Scanning;

/// <summary>
/// Most of a short scan goes into loading code. Other threads load the ready rules, and the scanner by scanning a line
/// with one small rule, while the first reads the arguments.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(LoadReadyRules) { IsBackground = true }.Start();
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void LoadReadyRules() => _ = ReadyRules.All;

    private static void Run()
    {
        var scanner = new CpScanner(CPcodeRules.All);
        var file = new MemoryStream([.. "Dear all,\nplease pay the bill with 1234 5678 by 2026-03-02.\n"u8]);
        foreach (var message in CpContent.Read(file))
        {
            scanner.Scan(message);
        }
    }
}
