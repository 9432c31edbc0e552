using CPcode.Cli.Terminal;
using CPcode.Files;

namespace CPcode.Cli.Queueing;

/// <summary>
/// The scan's answer to a worker that sees files otherwise than they were queued. Either they have changed since, as
/// files on a share do, or the worker has an old copy of the share or none. Only the scan's own view can tell which.
/// </summary>
/// <param name="root">The full path of the share's root on the scan's machine.</param>
/// <param name="show">Gives a path as the report would.</param>
internal sealed class ShareJudge(string root, Func<string, string> show)
{
    private readonly HashSet<string> _named = [];

    /// <summary>Whether the worker sees the true share. One that does not is named once.</summary>
    public bool Agrees(ShareQuestion question)
    {
        var wrong = question.Differences.Find(difference => !HasHappened(difference));
        if (wrong is not null && _named.Add(question.Worker))
        {
            var fault = wrong.Seen == default ? "is missing" : "has another size or time";
            Screen.Error.Line(
                $"The worker {question.Worker} does not have this share: '{show(wrong.InShare.TrimStart('/'))}' {fault} there. "
                    + "Its work goes to the others."
            );
        }

        return wrong is null;
    }

    private bool HasHappened(Difference difference)
    {
        var file = new FileInfo(Path.Join(root, difference.InShare));
        if (!RealPath.IsWithin(root, file.FullName))
        {
            return false;
        }

        // A log may have grown again since the worker looked.
        var (now, seen) = (FileStamp.Of(file), difference.Seen);
        return seen.Matches(now) || (difference.Queued.Changed < seen.Changed && seen.Changed < now.Changed);
    }
}
