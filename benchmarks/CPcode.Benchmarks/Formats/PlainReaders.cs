using Microsoft.ML.OnnxRuntime;
using MimeKit;
using MimeKit.Text;
using Parquet.Serialization;
using RapidOcrNet;
using SkiaSharp;

namespace CPcode.Benchmarks.Formats;

/// <summary>Peers that are libraries. Each runs in a process of its own, as the tool does, and only gets a file's text or values.</summary>
internal static class PlainReaders
{
    public const string Command = "read-plainly";

    /// <returns>The exit status, which is 1 if nothing was read.</returns>
    public static int Run(string path)
    {
        var count = Path.GetExtension(path) switch
        {
            ".mbox" => ReadMailbox(path),
            ".html" => ReadPage(path),
            ".parquet" => ReadParquet(path),
            _ => ReadPicture(path),
        };
        return count > 0 ? 0 : 1;
    }

    private static int ReadMailbox(string path)
    {
        using var file = File.OpenRead(path);
        return new MimeParser(file, MimeFormat.Mbox)
            .SelectMany(message => message.BodyParts.OfType<TextPart>())
            .Sum(part => part.Text.Length);
    }

    private static int ReadPage(string path)
    {
        using var file = File.OpenText(path);
        var (tokenizer, length) = (new HtmlTokenizer(file), 0);
        while (tokenizer.ReadNextToken(out var token))
        {
            length += token is HtmlDataToken text ? text.Data.Length : 0;
        }

        return length;
    }

    private static int ReadParquet(string path) =>
        ParquetSerializer.DeserializeAsync<SampleFiles.Order>(path).GetAwaiter().GetResult().Data.Count;

    private static int ReadPicture(string path)
    {
        OrtEnv.Instance().DisableTelemetryEvents();
        var models = RapidOcrModelSet.PPOCRv5Latin;
        using var session = RapidOcr.GetDefaultSessionOptions(numThread: 1);
        using var engine = new RapidOcr();
        engine.InitModels(
            models with
            {
                DetModelPath = Installed(models.DetModelPath),
                ClsModelPath = Installed(models.ClsModelPath),
                RecModelPath = Installed(models.RecModelPath),
                KeysPath = Installed(models.KeysPath),
            },
            session
        );
        using var picture = SKBitmap.Decode(path);
        return engine.Detect(picture, RapidOcrOptions.Default).TextBlocks.Length;

        static string Installed(string model) =>
            Path.Combine(AppContext.BaseDirectory, "picture-models", Path.GetFileName(model));
    }
}
