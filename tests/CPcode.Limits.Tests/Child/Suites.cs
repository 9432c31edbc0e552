using System.Reflection;
using CPcode.Limits.Tests.Scripts;

namespace CPcode.Limits.Tests.Child;

/// <summary>Cases that run in one process, whose heap may have that many MiB.</summary>
internal sealed record Suite(int HeapCap, IReadOnlyList<(string Name, Func<string> Run)> Cases);

/// <summary>Each public function of a script is a case. Its outcome is the reason of its interruption, or else its result.</summary>
internal static class Suites
{
    private const int MiB = 1024 * 1024;
    private const int DefaultHeapCap = 1024;

    // The size and work limits are lowered where reaching the defaults would take seconds for each case.
    private const int LowHeapCap = 192;
    private const int LowSizeLimit = 16 * MiB;
    private const long LowWorkLimit = 30_000_000;

    // Enough calls to fill the heap, should each leave its text behind.
    private const int ManyCalls = 300;

    public static IReadOnlyDictionary<string, Suite> All { get; } =
        new Dictionary<string, Suite>
        {
            ["loops"] = new(LowHeapCap, [.. CasesOf<Loops>(Defaults), .. CasesOf<EndlessInitializer>(Defaults)]),
            ["recursion"] = new(LowHeapCap, CasesOf<Recursion>(Defaults)),
            ["stack"] = new(LowHeapCap, [.. CasesOf<Recursion>(AnyDepth), .. CasesOf<StackEnd>(AnyDepth)]),
            ["nesting"] = new(LowHeapCap, CasesOf<Nesting>(Defaults)),
            ["doubling"] = new(DefaultHeapCap, CasesOf<Doubling>(Defaults)),
            ["building"] = new(LowHeapCap, CasesOf<Building>(folder => Low(folder, long.MaxValue))),
            ["working"] = new(
                LowHeapCap,
                [
                    .. CasesOf<Searching>(folder => Low(folder, LowWorkLimit)),
                    .. CasesOf<Working>(folder => Low(folder, LowWorkLimit)),
                    .. CasesOf<Reading>(folder => Low(folder, LowWorkLimit)),
                ]
            ),
            ["canceling"] = new(
                LowHeapCap,
                CasesOf<Searching>(folder => Low(folder, long.MaxValue), cancelAfter: TimeSpan.FromMilliseconds(100))
            ),
            ["finishing"] = new(LowHeapCap, CasesOf<Finishing>(folder => Low(folder, long.MaxValue))),
            ["growing"] = new(LowHeapCap, CasesOf<Growing>(folder => Low(folder, long.MaxValue), ManyCalls)),
            ["scanning"] = new(
                LowHeapCap,
                [
                    (nameof(CpScannerOptions.FindingLimit), ScanManyHits),
                    (nameof(CpScannerOptions.TextSizeLimit), ScanLongBody),
                ]
            ),
        };

    private static CpOptions Defaults(string folder) => new() { Output = Stream.Null };

    private static CpOptions AnyDepth(string folder) =>
        new()
        {
            TickLimit = long.MaxValue,
            CallDepthLimit = int.MaxValue,
            NestingLimit = 256,
        };

    private static CpOptions Low(string folder, long workLimit) =>
        new()
        {
            SizeLimit = LowSizeLimit,
            WorkLimit = workLimit,
            Output = Stream.Null,
            Grants = new()
            {
                Folder = folder,
                AllowWrite = true,
                FileSizeLimit = LowSizeLimit / 4,
            },
        };

    private static (string, Func<string>)[] CasesOf<T>(
        Func<string, CpOptions> options,
        int calls = 1,
        TimeSpan? cancelAfter = null
    ) =>
        [
            .. typeof(T)
                .GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                .Where(method => !method.IsSpecialName)
                .Select(method =>
                    (
                        method.Name,
                        (Func<string>)(() => Call(method, options, calls, cancelAfter ?? Timeout.InfiniteTimeSpan))
                    )
                ),
        ];

    private static string Call(MethodInfo method, Func<string, CpOptions> options, int calls, TimeSpan cancelAfter)
    {
        using var folder = new TemporaryFolder();
        using var cancellation = new CancellationTokenSource(cancelAfter);
        var context = new CpContext(options(folder.Root)) { CancellationToken = cancellation.Token };
        context.HostVariables["SIZE"] = (int)context.Options.SizeLimit;
        try
        {
            var scope = Activator.CreateInstance(method.DeclaringType!, context);
            return $"{Enumerable.Range(0, calls).Select(_ => method.Invoke(scope, null)).ToList()[^1]}";
        }
        catch (TargetInvocationException thrown) when (thrown.InnerException is CpInterruptedException interrupted)
        {
            return interrupted.Interruption.Reason.ToString();
        }
    }

    // Two million findings would not fit the heap.
    private static string ScanManyHits() =>
        Describe(Scan("scripts_every_letter", new CpPart("text", new string('a', 2 * MiB))));

    private static string ScanLongBody() =>
        Describe(
            Scan("scripts_whole_body", [.. Enumerable.Repeat(new CpPart("text", new string('b', MiB)), 2 * LowHeapCap)])
        );

    private static CpScanResult Scan(string rule, params CpPart[] parts) =>
        new CpScanner(CPcodeRules.All.Where(candidate => candidate.Name == rule)).Scan(new CpMessage { Parts = parts });

    private static string Describe(CpScanResult result) =>
        $"{result.Status} with {result.Findings.Count}. {string.Join(' ', result.Problems)}";
}
