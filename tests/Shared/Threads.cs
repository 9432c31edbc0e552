namespace CPcode.Tests;

internal static class Threads
{
    /// <summary>Runs work on a thread of its own. The default stack is as much as a thread has on Windows.</summary>
    public static T OnSmallStack<T>(Func<T> work, int kibibytes = 1024)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, kibibytes * 1024);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
