using System.Text;

namespace CPcode.Cli.Git;

/// <summary>An object that no commit leads to.</summary>
/// <param name="Id">Its hash.</param>
/// <param name="Type">Git's word for it: <c>tag</c>, <c>tree</c> or <c>blob</c>.</param>
internal sealed record GitObject(string Id, string Type);

/// <summary>Reads tags, which have messages, and can point to a file, a folder or another tag.</summary>
internal sealed class GitTags(string folder, BlobReader objects)
{
    /// <summary>All that references lead to, other than commits.</summary>
    /// <exception cref="IOException">They cannot be listed.</exception>
    public IEnumerable<GitObject> List()
    {
        HashSet<string> seen = [];
        foreach (var line in GitProcess.Lines(folder, "for-each-ref", "--format=%(objectname) %(objecttype)"))
        {
            var words = line.Split(' ');
            var next = new GitObject(words[0], words[1]);
            while (next is { Type: not "commit" } && seen.Add(next.Id))
            {
                yield return next;
                next = next.Type == "tag" ? TargetOf(next.Id) : null;
            }
        }
    }

    /// <summary>What follows the tag's headers, which end at an empty line.</summary>
    public Stream OpenMessage(string id)
    {
        var tag = objects.Open(id);
        var (previous, next) = (0, tag.ReadByte());
        while (next >= 0 && (previous, next) is not ('\n', '\n'))
        {
            (previous, next) = (next, tag.ReadByte());
        }

        return tag;
    }

    private GitObject TargetOf(string id)
    {
        using var tag = new StreamReader(objects.Open(id), Encoding.UTF8);
        return $"{tag.ReadLine()} {tag.ReadLine()}".Split(' ') is ["object", var target, "type", var type]
            ? new(target, type)
            : throw new IOException($"The tag {id} is damaged.");
    }
}
