using System.Text.Json;
using System.Text.Json.Serialization;
using CPcode.Cli.Scanning;

namespace CPcode.Cli.Queueing;

/// <summary>A file to scan. One that needs no reading comes along, and so keeps its place in the report.</summary>
/// <param name="Target">The file, as it is reported.</param>
/// <param name="InShare">Its path from the share's root, with forward slashes.</param>
/// <param name="Stamp">
/// How the scan saw it. It is empty for a file that needs no reading, or could not be reached.
/// </param>
internal sealed record QueuedFile(ScanTarget Target, string InShare, FileStamp Stamp);

/// <summary>A file that a worker sees otherwise than it was queued.</summary>
internal sealed record Difference(string InShare, FileStamp Queued, FileStamp Seen);

/// <summary>A worker's question whether these files have really changed. The answer is a byte, 1 for yes.</summary>
internal sealed record ShareQuestion(string Worker, List<Difference> Differences);

/// <summary>What became of a batch: a result for each file, or else so many batches of one file each.</summary>
internal sealed record BatchResult(List<FileScan> Files, int SplitInto = 0)
{
    public static string IdOfPiece(string batch, int index) => $"{batch}-{index}";
}

/// <summary>Says where a result's bytes are. It is stored last, so half a result is never seen.</summary>
/// <param name="Attempt">Keeps the pieces of two workers apart that had the same batch.</param>
/// <param name="Pieces">How many messages hold the bytes that come before the last ones.</param>
/// <param name="Last">The last bytes, which are mostly all.</param>
internal sealed record StoredResult(string Attempt, int Pieces, byte[] Last);

// Finding out these shapes by reflection would slow the start of each scan.
[JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault)]
[JsonSerializable(typeof(OrderHeader))]
[JsonSerializable(typeof(ScanOrder))]
[JsonSerializable(typeof(List<QueuedFile>))]
[JsonSerializable(typeof(ShareQuestion))]
[JsonSerializable(typeof(BatchResult))]
[JsonSerializable(typeof(StoredResult))]
internal sealed partial class Messages : JsonSerializerContext
{
    public static byte[] Write<T>(T message) => JsonSerializer.SerializeToUtf8Bytes(message, typeof(T), Default);

    /// <exception cref="JsonException">It is no such message.</exception>
    public static T Read<T>(ReadOnlySpan<byte> message) =>
        (T)(JsonSerializer.Deserialize(message, typeof(T), Default) ?? throw new JsonException());
}
