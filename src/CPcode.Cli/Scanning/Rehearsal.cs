using CPcode.Content;

namespace CPcode.Cli.Scanning;

/// <summary>
/// Most of a short scan goes into loading code. A second processor loads the scanner's, by scanning a line with one
/// small rule, while the first reads the arguments and loads the real rules.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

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
