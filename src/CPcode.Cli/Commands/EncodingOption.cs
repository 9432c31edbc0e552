using System.CommandLine;
using System.Text;

namespace CPcode.Cli.Commands;

/// <summary>The option that names the code page of legacy text.</summary>
internal sealed class EncodingOption
{
    private readonly Option<string?> _name = new("--legacy-encoding")
    {
        HelpName = "NAME",
        Description = "The encoding of text that is not UTF-8 and declares none, such as windows-1250.",
    };

    public EncodingOption(Command command) => command.Add(_name);

    public Encoding? Read(ParseResult arguments) => Named(arguments.GetValue(_name));

    public static Encoding? Named(string? name)
    {
        if (name is null)
        {
            return null;
        }

        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new UsageException(
                $"There is no encoding '{name}'. Names are like windows-1250, iso-8859-2 and shift_jis."
            );
        }
    }
}
