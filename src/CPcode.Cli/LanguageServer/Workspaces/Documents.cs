using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.Scripts;
using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Workspaces;

/// <summary>The text of each file: the editor's while it is open, and otherwise the disk's.</summary>
internal sealed class Documents
{
    private readonly Dictionary<string, TextDocument> _open = [];

    public IEnumerable<string> OpenPaths => _open.Keys;

    public void Set(TextDocument document) => _open[DocumentUris.ToPath(document.Uri)] = document;

    public void Close(string uri) => _open.Remove(DocumentUris.ToPath(uri));

    public int? VersionOf(string path) => _open.GetValueOrDefault(path)?.Version;

    /// <summary>An open document keeps the editor's spelling, since editors compare URIs as text.</summary>
    public string UriOf(string path) => _open.GetValueOrDefault(path)?.Uri ?? DocumentUris.FromPath(path);

    public Location Locate(SourceFile file, SourceSpan span) => new(UriOf(file.Path), TextRange.Of(file, span));

    /// <summary>
    /// Reads a closed file anew each time. Scripts are small, and not every editor reports changes on the disk.
    /// </summary>
    public SourceFile? Read(string path)
    {
        if (_open.TryGetValue(path, out var document))
        {
            return new SourceFile(path, document.Text ?? "");
        }

        try
        {
            return DocumentUris.IsOnDisk(path) && File.Exists(path) && !ScriptFile.IsSpecial(path)
                ? ScriptFile.Read(path)
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
