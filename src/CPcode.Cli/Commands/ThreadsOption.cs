using System.CommandLine;

namespace CPcode.Cli.Commands;

internal sealed class ThreadsOption
{
    private const int MostThreads = 256;

    private readonly Option<int?> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "How many files to scan at once. By default, one for each processor.",
    };

    public ThreadsOption(Command command) => command.Add(_threads);

    public int Read(ParseResult arguments)
    {
        var threads = arguments.GetValue(_threads) ?? Math.Min(Environment.ProcessorCount, MostThreads);
        return threads is >= 1 and <= MostThreads
            ? threads
            : throw new UsageException($"--threads must be from 1 to {MostThreads}.");
    }
}
