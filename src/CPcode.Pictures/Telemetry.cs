using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;

namespace CPcode.Pictures;

/// <summary>ONNX Runtime reports its use to Microsoft unless it is told not to. A scanner must call nobody.</summary>
internal static class Telemetry
{
    /// <summary>Must come before any other use of ONNX Runtime, which reports its own start.</summary>
    public static void TurnOff()
    {
        // Outside Windows, .NET keeps its own copy of the environment, which native code does not see.
        if (
            !OperatingSystem.IsWindows()
            && SetVariable("ORT_DISABLE_TELEMETRY\0"u8.ToArray(), "1\0"u8.ToArray(), 1) != 0
        )
        {
            throw new InvalidOperationException("The telemetry of ONNX Runtime could not be turned off.");
        }

        OrtEnv.Instance().DisableTelemetryEvents();
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(byte[] name, byte[] value, int overwrites);
}
