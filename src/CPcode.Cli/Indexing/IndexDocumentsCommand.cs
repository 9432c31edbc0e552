using System.CommandLine;
using CPcode.Cli.Commands;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;
using CPcode.Cli.Terminal;
using CPcode.Content;
using CPcode.Content.Indexes;

namespace CPcode.Cli.Indexing;

internal sealed class IndexDocumentsCommand : IndexCommand
{
    private readonly Argument<string[]> _paths = Paths("Files of any format, or folders of them.");
    private readonly Option<string[]> _globs = new("--exclude")
    {
        HelpName = "GLOB",
        Description = "Leaves out the paths that match, as a line of .gitignore would. May be repeated.",
    };
    private readonly PicturesOption _pictures;

    public IndexDocumentsCommand()
        : base("documents", "Fingerprints documents. A hit is a passage of one of them.")
    {
        Add(_paths);
        Add(_globs);
        _pictures = new(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var output = ReadOutput(arguments);
        var paths = Array.ConvertAll(arguments.GetRequiredValue(_paths), ScanTarget.AsTheSystemMeans);
        Array.ForEach(paths, ScanTarget.RequireExists);
        var content = ReadContent(arguments, _pictures.Read(arguments)).With(cancellation);
        var targets = FileWalker.Walk(paths, new Exclusions(arguments.GetValue(_globs) ?? [], []));
        var isComplete = true;

        using var builder = new CpDocumentIndexBuilder();
        foreach (
            var target in targets.Where(target =>
                !target.IsExcluded && !target.IsSkipped && !IsSame(target.Path, output)
            )
        )
        {
            var count = builder.Count;
            var problems = target.Problem is null ? Add(builder, target, content, cancellation) : [target.Problem];
            problems.ForEach(problem => Warn(target, "incomplete", Reasons.ForTool(problem)));
            isComplete &= problems.Count == 0;
            if (problems.Count == 0 && builder.Count == count)
            {
                Warn(target, "left out", "It has too few words.");
            }
        }

        builder.Save(output, cancellation);
        Summarize(output, Words.Count(builder.Count, "document"));
        return isComplete ? ExitStatus.Clean : ExitStatus.Incomplete;
    }

    private static bool IsSame(string path, string other) => Path.GetFullPath(path) == Path.GetFullPath(other);

    private static void Warn(ScanTarget target, string outcome, string reason) =>
        Screen.Error.Line(new($"{target.Path}: ", Tone.Strong), new($"{outcome}: ", Tone.Warning), reason);

    private static List<string> Add(
        CpDocumentIndexBuilder builder,
        ScanTarget target,
        CpContentOptions content,
        CancellationToken cancellation
    )
    {
        Stream file;
        try
        {
            file = target.Open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [FileScanner.Explain(target.Path, failure)];
        }

        using (file)
        {
            var name = target.Path.Replace(Path.DirectorySeparatorChar, '/');
            return DocumentIntake.Add(builder, name, CpContent.Read(file, content), cancellation);
        }
    }
}
