using System.Collections.Concurrent;
using System.ComponentModel;
using CPcode.Files;

namespace CPcode.CompilerServices;

/// <summary>
/// The files compiled into a script's assembly. Threads may share an instance. For generated code only.
/// </summary>
/// <param name="openResource">Opens a manifest resource, or gives null if there is none of that name.</param>
/// <param name="scriptFolder">The script's folder within its project, which is empty for the root.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DataFiles(Func<string, Stream?> openResource, string scriptFolder)
{
    private const string ResourcePrefix = "CPcodeData/";

    // Only hits are kept, under their resolved paths, so that names taken from messages cannot make it grow.
    private readonly ConcurrentDictionary<(string? NearScript, string? FromRoot), FileContent> _files = new();

    /// <summary>
    /// The real path of an index that the tool has found beside the script, and maps rather than compiles in.
    /// </summary>
    internal string? IndexPath { get; set; }

    /// <summary>The file of that name, from the script's folder or else from the project's root, or null.</summary>
    internal FileContent? Find(string name)
    {
        if (RelativePath.IsAbsolute(name))
        {
            return null;
        }

        var paths = (NearScript: RelativePath.Resolve($"{scriptFolder}/{name}"), FromRoot: RelativePath.Resolve(name));
        if (_files.TryGetValue(paths, out var content))
        {
            return content;
        }

        content = Load(paths.NearScript) ?? Load(paths.FromRoot);
        return content is null ? null : _files.GetOrAdd(paths, content);
    }

    private FileContent? Load(string? path)
    {
        using var resource = path is null ? null : openResource(ResourcePrefix + path);
        if (resource is null)
        {
            return null;
        }

        var body = new BoundedBuffer(FileContent.MaxSize);
        return body.TryFill(resource)
            ? new FileContent(path!, body.ToArray())
            : throw new FileFailure(
                FileError.TooLarge,
                $"{path}: A data file cannot have more than {FileContent.MaxSize} bytes."
            );
    }
}
