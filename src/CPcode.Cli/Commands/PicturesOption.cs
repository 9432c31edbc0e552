using System.CommandLine;
using CPcode.Content.Pictures;

namespace CPcode.Cli.Commands;

/// <summary>The option that says what becomes of pictures.</summary>
internal sealed class PicturesOption
{
    private readonly Option<string> _pictures = new("--pictures")
    {
        Description =
            "Skips pictures, reports them as incomplete, or reads them with Tesseract. They are skipped by default.",
    };

    public PicturesOption(Command command) => command.Add(_pictures.AcceptOnlyFromAmong("skip", "incomplete", "read"));

    public static void RequireReader(CpPictures pictures)
    {
        if (pictures == CpPictures.Read && !Tesseract.IsInstalled())
        {
            throw new UsageException(Tesseract.MissingReason);
        }
    }

    public CpPictures Read(ParseResult arguments) =>
        arguments.GetValue(_pictures) switch
        {
            "read" => CpPictures.Read,
            "incomplete" => CpPictures.Incomplete,
            _ => CpPictures.Skip,
        };
}
