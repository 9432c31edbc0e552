using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CPcode.Benchmarks.Formats;
using CPcode.Benchmarks.Indexes;
using CPcode.Benchmarks.Logging;
using CPcode.Benchmarks.Prompts;
using CPcode.Benchmarks.Scanning;
using CPcode.Benchmarks.Serving;
using CPcode.Benchmarks.Tool;
using CPcode.Benchmarks.Tracing;
using Perfolizer.Horology;

if (args is [LongStreams.Command, .. var size])
{
    LongStreams.Run(size is [var megabytes] ? long.Parse(megabytes, CultureInfo.InvariantCulture) : 2000);
    return 0;
}

if (args is [DefaultRuleRuns.Command, .. var texts])
{
    return DefaultRuleRuns.Run(texts);
}

if (args is [PeopleNames.Command, var python])
{
    PeopleNames.Run(python);
    return 0;
}

if (args is [FormatRuns.Command, .. var files])
{
    return FormatRuns.Run(files);
}

if (args is [IndexRuns.Command, .. var choices])
{
    return IndexRuns.Run(choices);
}

if (args is [PlainReaders.Command, var file])
{
    return PlainReaders.Run(file);
}

if (args is [ServerLoad.Command or ServerLoad.PeerCommand])
{
    await (args[0] == ServerLoad.Command ? ServerLoad.RunAsync() : ServerLoad.RunPeerAsync());
    return 0;
}

if (args is [ServerSoak.Command, .. var soak])
{
    return await ServerSoak.RunAsync(soak);
}

if (args is [LogCalls.Command, .. var peer])
{
    LogCalls.Run(peer.FirstOrDefault());
    return 0;
}

if (args is [CleanSpans.Command])
{
    await CleanSpans.RunAsync();
    return 0;
}

if (args is [LongConversation.Command])
{
    LongConversation.Run();
    return 0;
}

if (args is [QueueRuns.Command])
{
    QueueRuns.Run();
    return 0;
}

// In one process, so that all sides of a comparison meet the same machine in the same minute.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(5)
    .WithIterationCount(12)
    .WithIterationTime(TimeInterval.FromMilliseconds(200));
var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args.Length > 0 ? args : ["--filter", "*"], DefaultConfig.Instance.AddJob(job));
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
