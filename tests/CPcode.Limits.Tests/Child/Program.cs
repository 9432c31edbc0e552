namespace CPcode.Limits.Tests.Child;

/// <summary>The child process. It runs one suite, and prints a line for each case.</summary>
internal static class Program
{
    public const string MainThread = "main";
    public const string SmallStack = "small";

    private const int SmallStackSize = 256 * 1024;

    /// <summary>The arguments are the thread, the suite, and perhaps the one case to run.</summary>
    private static void Main(string[] arguments)
    {
        if (arguments[0] == MainThread)
        {
            Run();
            return;
        }

        var thread = new Thread(Run, SmallStackSize);
        thread.Start();
        thread.Join();

        void Run()
        {
            foreach (
                var (name, run) in Suites
                    .All[arguments[1]]
                    .Cases.Where(entry => arguments is [_, _] || entry.Name == arguments[2])
            )
            {
                // Under a cap, memory that is free but not yet given back can make the next case's large array fail.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

                // The name comes first, so that it is the last thing printed if the case ends the process.
                Console.Write($"{name}: ");
                Console.WriteLine(run());
            }
        }
    }
}
