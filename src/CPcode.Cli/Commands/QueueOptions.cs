using System.CommandLine;
using System.Text;
using CPcode.Cli.Queueing;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;

namespace CPcode.Cli.Commands;

/// <summary>The options that spread a scan over workers.</summary>
internal sealed class QueueOptions
{
    private readonly Option<string?> _url = new("--queue")
    {
        HelpName = "URL",
        Description = "Has workers scan the files, through the NATS server at this address.",
    };
    private readonly Option<string?> _root = new("--root")
    {
        HelpName = "FOLDER",
        Description = "The folder that the workers have as their root. By default, the one that is scanned.",
    };

    public QueueOptions(Command command)
    {
        command.Add(_url);
        command.Add(_root);
    }

    /// <summary>The full path of the share's root, or null for a scan on this machine.</summary>
    public string? ReadRoot(ParseResult arguments, string[] paths, ScanSettings settings)
    {
        var given = arguments.GetValue(_root);
        if (arguments.GetValue(_url) is null)
        {
            return given is null ? null : throw new UsageException("--root needs --queue.");
        }

        var readsGit = settings.FingerprintDigits == Fingerprint.AllDigits;
        if (readsGit || paths.Contains(ScanTarget.StandardInput))
        {
            throw new UsageException("Workers read files from a share, and so neither standard input nor Git's store.");
        }

        // With the end that a mask shows, those bits could single out a card.
        if (settings is { FingerprintDigits: Fingerprint.BaselineDigits, Reveals: false })
        {
            throw new UsageException(
                "A baseline needs more of each value than its mask shows, so with --queue it needs --reveal."
            );
        }

        given ??= paths is [var only] && Directory.Exists(only) ? only : throw NeedsRoot();
        var root = FullPathOf(given);
        return Array.Find(paths, path => !Files.RealPath.IsWithin(root, FullPathOf(path))) is { } outside
            ? throw new UsageException($"'{outside}' is not within --root.")
            : root;
    }

    /// <summary>Returns early when it is canceled, and then leaves the scan on the server, to go on with.</summary>
    /// <param name="arguments">The command line. The same one, in the same folder, is the same scan.</param>
    /// <param name="order">What the workers are asked for.</param>
    /// <param name="judge">Answers the workers that see other files.</param>
    /// <param name="report">Runs the scan, and writes its whole report.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public async Task RunAsync(
        ParseResult arguments,
        ScanOrder order,
        ShareJudge judge,
        Action<QueuedScan> report,
        CancellationToken cancellation
    )
    {
        var (url, json) = (arguments.GetValue(_url)!, Encoding.UTF8.GetString(Messages.Write(order)));
        var words = arguments.Tokens.Select(token => token.Value).Where(word => word != url);
        var identity = string.Join('\0', [Environment.CurrentDirectory, json, .. words]);
        var owner = $"cpcode.owner.{Guid.NewGuid():N}";
        try
        {
            await using var server = await QueueServer.ConnectAsync(url, cancellation);
            await using var presence = await server.AnswerAsync(owner, _ => true, cancellation);
            var stream = await ScanStream.ClaimAsync(server, identity, owner, json, cancellation);
            await using var answers = await server.AnswerAsync(
                stream.QuestionSubject,
                question => judge.Agrees(Messages.Read<ShareQuestion>(question)),
                cancellation
            );
            report(new(stream, cancellation));
            cancellation.ThrowIfCancellationRequested();
            await stream.DeleteAsync(cancellation);
        }
        catch (NATS.Client.Core.NatsException refusal)
        {
            throw new IOException($"The queue's server refuses to go on: {refusal.Message}", refusal);
        }
    }

    private static string FullPathOf(string path) => Path.GetFullPath(ScanTarget.AsTheSystemMeans(path));

    private static UsageException NeedsRoot() =>
        new("Unless one folder is scanned, --queue needs --root: the folder that the workers have as theirs.");
}
