using System.CommandLine;

namespace CPcode.Cli.Commands;

/// <summary>The option that says what becomes of pictures.</summary>
internal sealed class PicturesOption
{
    private readonly Option<string> _pictures = new("--pictures")
    {
        Description = "Skips pictures, reports them as incomplete, or reads their text. They are read by default.",
    };

    public PicturesOption(Command command) => command.Add(_pictures.AcceptOnlyFromAmong("skip", "incomplete", "read"));

    public CpPictures Read(ParseResult arguments) =>
        arguments.GetValue(_pictures) switch
        {
            "skip" => CpPictures.Skip,
            "incomplete" => CpPictures.Incomplete,
            _ => CpPictures.Read,
        };
}
