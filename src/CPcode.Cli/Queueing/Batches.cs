using System.Globalization;
using System.Text;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;

namespace CPcode.Cli.Queueing;

/// <summary>
/// Groups the files of a walk. A batch is named for its files as they are now, so a scan that goes on keeps only
/// results that still hold.
/// </summary>
internal static class Batches
{
    private const int MostFiles = 1024;
    private const int MostBytes = 32 << 20;

    // With every character escaped, the paths still fit a message of 1 MiB.
    private const int MostCharacters = 96 << 10;

    /// <param name="targets">The files, in the report's order.</param>
    /// <param name="root">The full path of the share's root, within which all the files lie.</param>
    public static IEnumerable<(string Id, List<QueuedFile> Files)> Of(IEnumerable<ScanTarget> targets, string root)
    {
        var (files, state, bytes) = (new List<QueuedFile>(), new StringBuilder(), 0L);
        var current = Environment.CurrentDirectory;
        foreach (var target in targets)
        {
            var info = new FileInfo(Path.Combine(current, target.Path));
            var stamp = target.IsToBeRead ? FileStamp.Of(info) : default;
            var (length, changed) = stamp;
            var inShare = info.FullName[Math.Min(root.Length, info.FullName.Length)..]
                .Replace(Path.DirectorySeparatorChar, '/');
            files.Add(new(target, inShare, stamp));
            state.Append(CultureInfo.InvariantCulture, $"{target.Path}\0{inShare}\0{target.Name}\0{target.Problem}\0");
            state.Append(CultureInfo.InvariantCulture, $"{target.IsSkipped} {target.IsExcluded} {length} {changed}\0");
            bytes += length;
            var isFull = files.Count == MostFiles || bytes >= MostBytes || state.Length >= MostCharacters;
            if (isFull || EndsBatch(inShare))
            {
                yield return (IdOf(state), files);
                (files, state, bytes) = ([], new(), 0);
            }
        }

        if (files.Count > 0)
        {
            yield return (IdOf(state), files);
        }
    }

    private static string IdOf(StringBuilder state) => Fingerprint.Hash(state.ToString())[..32];

    /// <summary>One path in 256 does, so that a new file changes its own batch, and not all after it.</summary>
    private static bool EndsBatch(string path)
    {
        // FNV-1a, since the hashes of .NET differ between runs.
        var hash = 0x811C9DC5;
        foreach (var character in path)
        {
            hash = unchecked((hash ^ character) * 0x01000193);
        }

        return (byte)(hash >> 16) == 0;
    }
}
