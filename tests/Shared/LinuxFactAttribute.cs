namespace CPcode.Tests;

/// <summary>A test that needs links, pipes or file names that other systems do not give to everyone.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
