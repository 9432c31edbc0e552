using System.IO.Compression;
using System.Reflection.Metadata;
using System.Security.Cryptography;
using System.Text;

namespace CPcode.Integration.Tests;

/// <summary>Reads the PDB of a packed rule library, as a debugger does.</summary>
[Collection(PackageFeed.Users)]
public sealed class DebugSymbolTests(PackageFeed feed)
{
    // With a byte-order mark and Windows' line ends, which the checksum must count.
    private static readonly string Script =
        "\uFEFF"
        + """
            LIMIT = 3;
            func count {
                $n = 0; $i = 0;
                while ($i < LIMIT) {
                    if (ubyte($1, $i) == 65 ||
                        $n) $n = $n + 1;
                    else break;
                    $i = $i + 1;
                }
                return $n;
            }
            """.ReplaceLineEndings("\r\n");

    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    [Theory]
    [InlineData("/_", "/_/Rules/letters.cpc")]
    [InlineData(".", "./Rules/letters.cpc")]
    public void It_has_the_scripts_places_checksum_and_text_and_is_the_same_from_any_folder(string root, string path)
    {
        var settings = $"<PathMap>$(MSBuildProjectDirectory)={root}</PathMap><EmbedAllSources>true</EmbedAllSources>";
        var pdb = Pack($"symbols{root.Length}", settings);
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. pdb]);
        var reader = provider.GetMetadataReader();

        var script = ScriptIn(reader);

        Assert.Equal(path, reader.GetString(reader.GetDocument(script).Name));
        Assert.Equal(Encoding.UTF8.GetBytes(Script), EmbeddedText(reader, script));
        Assert.Equal(pdb, Pack($"elsewhere/symbols{root.Length}", settings));
    }

    [Fact]
    public void A_script_is_embedded_only_where_that_is_asked_for()
    {
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. Pack("plain-symbols", "")]);
        var reader = provider.GetMetadataReader();

        Assert.Null(EmbeddedText(reader, ScriptIn(reader)));
    }

    /// <summary>The one script's document, once its checksum and its places have been checked.</summary>
    private static DocumentHandle ScriptIn(MetadataReader reader)
    {
        var script = Assert.Single(reader.Documents, document =>
            reader.GetString(reader.GetDocument(document).Name).EndsWith(".cpc", StringComparison.Ordinal)
        );
        var places = reader
            .MethodDebugInformation.SelectMany(method => reader.GetMethodDebugInformation(method).GetSequencePoints())
            .Where(point => point.Document == script && !point.IsHidden)
            .Select(TextOf);

        Assert.Equal(
            SHA256.HashData(Encoding.UTF8.GetBytes(Script)),
            reader.GetBlobBytes(reader.GetDocument(script).Hash)
        );
        Assert.Equal(
            [
                "$i < LIMIT",
                "$i = $i + 1;",
                "$i = 0;",
                "$n = $n + 1;",
                "$n = 0;",
                "LIMIT = 3;",
                "break;",
                "return $n;",
                "ubyte($1, $i) == 65 ||\r\n            $n",
            ],
            places.Order(StringComparer.Ordinal)
        );
        return script;
    }

    private static string TextOf(SequencePoint point)
    {
        var lines = Script[1..].Split("\r\n")[(point.StartLine - 1)..point.EndLine];
        lines[^1] = lines[^1][..(point.EndColumn - 1)];
        return string.Join("\r\n", lines)[(point.StartColumn - 1)..];
    }

    private static byte[]? EmbeddedText(MetadataReader reader, DocumentHandle document)
    {
        var blob = reader
            .GetCustomDebugInformation(document)
            .Select(reader.GetCustomDebugInformation)
            .Where(information => reader.GetGuid(information.Kind) == EmbeddedSource)
            .Select(information => reader.GetBlobBytes(information.Value))
            .SingleOrDefault();

        // It starts with the length of the text, or with 0 where that is not deflated.
        if (blob is null or [0, 0, 0, 0, ..])
        {
            return blob?[sizeof(int)..];
        }

        using var deflated = new DeflateStream(new MemoryStream(blob[sizeof(int)..]), CompressionMode.Decompress);
        return BytesOf(deflated);
    }

    private static byte[] BytesOf(Stream stream)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    private byte[] Pack(string folder, string settings)
    {
        var project = feed.CreateProject(
            folder,
            $"""
            <PropertyGroup>
              <OutputType>Library</OutputType><IncludeSymbols>true</IncludeSymbols><SymbolPackageFormat>snupkg</SymbolPackageFormat>
              {settings}
            </PropertyGroup>
            """,
            ("Rules/letters.cpc", Script)
        );
        DotNet.Run(project, "pack", "-c", "Debug", "-o", "out").Succeeded();
        using var package = ZipFile.OpenRead(Path.Combine(project, "out/MyApp.1.0.0.snupkg"));
        using var pdb = package.GetEntry("lib/net10.0/MyApp.pdb")!.Open();
        return BytesOf(pdb);
    }
}
