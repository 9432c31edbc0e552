using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Cli.Selection;

namespace CPcode.Cli.Queueing;

/// <summary>What a scan asks of its workers.</summary>
/// <param name="Version">
/// The tool's version, which a worker's must equal. So all other messages are free to change between releases.
/// </param>
/// <param name="Rules">The digest of the rules, which a worker's must equal too.</param>
/// <param name="Settings">How to scan.</param>
internal sealed record ScanOrder(string Version, string Rules, ScanSettings Settings)
{
    public static string OwnVersion { get; } =
        typeof(ScanOrder).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>
    /// Which indexes its rules have. A worker opens its own anew for each scan, and they must be copies of these.
    /// </summary>
    public string Indexes { get; init; } = "";

    public static string IndexesOf(CpScanner scanner) =>
        string.Join(' ', scanner.RuleSet.Indexes.Select(entry => entry.Index.Identity));

    /// <exception cref="UsageException">It comes from another version of the tool.</exception>
    public static ScanOrder Read(string json)
    {
        var bytes = Encoding.UTF8.GetBytes(json);
        var version = Messages.Read<OrderHeader>(bytes).Version ?? "unknown";
        return version == OwnVersion
            ? Messages.Read<ScanOrder>(bytes)
            : throw new UsageException($"The scan has version {version} of the tool, and the worker {OwnVersion}.");
    }

    /// <summary>
    /// Is the same on two machines just if they have the same rules, from the same scripts wherever those lie, and
    /// allow the same values.
    /// </summary>
    public static string DigestOf(IReadOnlyList<CpRule> rules, ScriptProgram? scripts, CpScannerOptions options)
    {
        var files = (scripts?.SourcePaths ?? []).Distinct().Select(Describe).Order(StringComparer.Ordinal);
        var allowed = options.AllowedValues.Distinct().Order(StringComparer.Ordinal);
        return Fingerprint.Hash(string.Join('\n', [.. rules.Select(rule => rule.Name), .. files, "", .. allowed]));
    }

    private static string Describe(string path) =>
        $"{Path.GetFileName(path)} {Convert.ToHexString(SHA256.HashData(ScriptFile.ReadBytes(path)))}";
}

/// <summary>The part of a <see cref="ScanOrder"/> that every release writes alike.</summary>
internal sealed record OrderHeader(string? Version);
