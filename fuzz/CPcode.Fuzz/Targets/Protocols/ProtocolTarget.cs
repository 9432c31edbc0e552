using System.IO.Pipelines;
using System.Text;
using CPcode.AspNetCore;
using CPcode.Content;
using CPcode.Content.Tests;
using CPcode.Enforcement;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace CPcode.Fuzz.Targets;

/// <summary>
/// The input is all that a peer sends, through a pipe in memory. The answers must not depend on how it is cut into reads,
/// and the session must give back its memory and its turn. Texts have a char for each byte.
/// </summary>
internal abstract class ProtocolTarget : FuzzTarget
{
    protected static GuardSettings Settings =>
        field ??= new(new(Scanners.ForCards), new() { SizeLimit = 2000 }, ConcurrencyLimit: 1);

    private static ContentReader Files =>
        field ??= new(new ServiceCollection().AddSingleton(new CpContentOptions()).BuildServiceProvider());

    public override void Check(byte[] input)
    {
        var answers = Serve(new MemoryStream(input));
        Require(answers == Serve(new TrickleStream(input)));
        CheckAnswers(Encoding.Latin1.GetString(input), answers);
    }

    protected abstract Task RunSession(Peer peer, Guard guard, ContentReader files);

    /// <summary>Requires that only what came whole, and does not start with a card, has passed.</summary>
    protected abstract void CheckAnswers(string sent, string answers);

    protected static bool StartsWithCard(string body) => body.StartsWith(Cards.Line, StringComparison.Ordinal);

    private string Serve(Stream sent)
    {
        using var answers = new MemoryStream();
        using var guard = new Guard(Settings, NullLoggerFactory.Instance);
        var connection = new DefaultConnectionContext
        {
            Transport = new Pipes(PipeReader.Create(sent), PipeWriter.Create(answers)),
        };
        var door = new Door([], guard);
        HiddenBugs.Forbid(() =>
            door.ServeAsync(connection, peer => RunSession(peer, guard, Files)).Wait(Timeout.Infinite)
        );

        Require(guard.Memory.HeldBytes == 0 && Enum.GetValues<Workload>().All(kind => guard.LaneFor(kind).Count == 0));
        return Encoding.Latin1.GetString(answers.ToArray());
    }

    private sealed record Pipes(PipeReader Input, PipeWriter Output) : IDuplexPipe;
}
