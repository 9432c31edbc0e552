using System.Diagnostics;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Fetches packages into <c>artifacts/npm</c>, once. None of their code is run.</summary>
internal static class NpmPackage
{
    /// <summary>Gives the folder of the package's files.</summary>
    /// <param name="package">Its name and version, as in <c>eslint@9.17.0</c>.</param>
    public static string Fetch(string package)
    {
        var folder = Path.Combine(RepositoryRoot(), "artifacts", "npm", package);
        if (!Directory.Exists(folder))
        {
            // It gets its name last, so that an interrupted fetch is not taken for a whole one.
            var partial = Directory.CreateDirectory($"{folder}.partial").FullName;
            Run(partial, "npm", "pack", "--silent", package);
            Run(partial, "tar", "-xzf", Directory.GetFiles(partial, "*.tgz").Single());
            Directory.Move(partial, folder);
        }

        return Path.Combine(folder, "package");
    }

    private static string RepositoryRoot()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Directory.Build.targets")))
        {
            root = root.Parent ?? throw new InvalidOperationException("Run the benchmarks inside the repository.");
        }

        return root.FullName;
    }

    private static void Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;

        // npm prints the archive's name, which would land among the results.
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Agreement.Require(process.ExitCode == 0, $"{program} {string.Join(' ', arguments)} succeeds");
    }
}
