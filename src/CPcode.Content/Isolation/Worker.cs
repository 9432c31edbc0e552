using System.Collections.Concurrent;

namespace CPcode.Content.Isolation;

/// <summary>The process that parses files for a host, one after another.</summary>
internal static class Worker
{
    // As much as a main thread has on Linux, so that a file reads alike on all systems.
    private const int StackSize = 8 << 20;

    /// <summary>Returns once the host has gone, even if the parser is stuck.</summary>
    public static int Serve()
    {
        Console.SetOut(TextWriter.Null);
        var frames = new BlockingCollection<byte[]>();
        new Thread(() => Answer(frames), StackSize) { IsBackground = true }.Start();
        using var input = new BinaryReader(Console.OpenStandardInput());
        try
        {
            while (true)
            {
                var frame = new byte[input.ReadInt32()];
                input.ReadExactly(frame);
                frames.Add(frame);
            }
        }
        catch (Exception failure) when (failure is IOException or OutOfMemoryException)
        {
            return 0;
        }
    }

    private static void Answer(BlockingCollection<byte[]> frames)
    {
        using var output = new BinaryWriter(new BufferedStream(Console.OpenStandardOutput(), Wire.ChunkSize));
        WorkerJob? job = null;

        // PdfPig swallows a lack of memory in many places, and goes on without the object that it was reading.
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => job?.NoteThrown(thrown);
        while (true)
        {
            job = new(() => new(new MemoryStream(frames.Take())), output);
            job.Run();
        }
    }
}
