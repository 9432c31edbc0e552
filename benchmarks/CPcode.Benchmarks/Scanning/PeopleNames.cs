using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using CPcode.Rules;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Times <c>person-name</c> and spaCy's <c>en_core_web_lg</c> by turns, on the same sample of real mail.</summary>
internal static class PeopleNames
{
    public const string Command = "names";

    private const int OneMessageIn = 83;
    private const int Rounds = 3;

    // One pass is too short for the processor's clock.
    private const int Passes = 50;

    // For each line of texts: the processor's seconds for the whole pipeline, as Presidio runs it, and for entities alone.
    private const string Peer = """
        import json, sys, time, spacy
        nlp = spacy.load("en_core_web_lg")
        def seconds(texts, disabled):
            start = time.process_time()
            for _ in nlp.pipe(texts, disable=disabled): pass
            return time.process_time() - start
        for line in sys.stdin:
            texts = json.loads(line)
            print(seconds(texts, []), seconds(texts, [name for name in nlp.pipe_names if name != "ner"]), flush=True)
        """;

    /// <param name="python">A Python that has spaCy and the model.</param>
    public static void Run(string python)
    {
        var scanner = new CpScanner(ReadyRules.All.Only("person-name"));
        var sample = RealMail
            .Texts.Where((_, index) => index % OneMessageIn == 0)
            .Select(Encoding.UTF8.GetString)
            .ToArray();
        var megabytes = sample.Sum(Encoding.UTF8.GetByteCount) / 1e6;
        using var peer = Process.Start(
            new ProcessStartInfo(python, ["-c", Peer])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment = { ["OMP_NUM_THREADS"] = "1" },
            }
        )!;

        var (ours, whole, entities) = (double.MaxValue, double.MaxValue, double.MaxValue);
        for (var round = 0; round < Rounds; round++)
        {
            ours = Math.Min(ours, Turns.Fastest(3, Turns.ProcessorTime, ScanSample)[0].TotalSeconds / Passes);
            peer.StandardInput.WriteLine(JsonSerializer.Serialize(sample));
            var answer = peer.StandardOutput.ReadLine();
            Agreement.Require(answer is not null, $"{python} runs spaCy with en_core_web_lg");
            var seconds = Array.ConvertAll(answer!.Split(' '), text =>
                double.Parse(text, CultureInfo.InvariantCulture)
            );
            (whole, entities) = (Math.Min(whole, seconds[0]), Math.Min(entities, seconds[1]));
        }

        peer.StandardInput.Close();
        Console.WriteLine(
            $"{sample.Length} messages, {megabytes:F2} MB, {sample.Sum(text => scanner.Scan(text).Findings.Count)} names"
        );
        Console.WriteLine($"person-name: {megabytes / ours:F1} MB/s");
        Console.WriteLine($"spaCy: {megabytes / whole:F3} MB/s, so a ratio of {whole / ours:F0}");
        Console.WriteLine(
            $"spaCy's entities alone: {megabytes / entities:F3} MB/s, so a ratio of {entities / ours:F0}"
        );

        void ScanSample()
        {
            for (var pass = 0; pass < Passes; pass++)
            {
                Array.ForEach(sample, text => scanner.Scan(text));
            }
        }
    }
}
