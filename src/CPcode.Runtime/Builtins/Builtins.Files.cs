using CPcode.Files;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private const string FileToRead = "a file that is open to read";

    private static readonly CpString ReadMode = "r";

    /// <summary><c>io_open(name)</c>.</summary>
    public static CpTag? IoOpen(Execution execution, DataFiles data, CpString? name) =>
        IoOpen(execution, data, name, ReadMode);

    /// <summary><c>io_open(name, mode)</c>.</summary>
    public static CpTag? IoOpen(Execution execution, DataFiles data, CpString? name, CpString? mode) =>
        execution.Attempt((data, name, mode), static (execution, call) =>
        {
            var name = RelativePath.FromArgument(call.name);
            if (call.mode is not { Span: [((byte)'r' or (byte)'w' or (byte)'a') and var mode] })
            {
                throw new FileFailure(FileError.InvalidArgument, $"{name}: The mode must be \"r\", \"w\" or \"a\".");
            }

            execution.Handles.RequireRoom(name);
            if (mode == 'r')
            {
                return execution.Handles.Open(new ReadHandle(ReadFile(execution, call.data, name)));
            }

            RequireNotCompiledIn(call.data, name);
            GrantedFolder.Create(execution.Grants, name, truncate: mode == 'w');
            return execution.Handles.Open(new WriteHandle(name));
        });

    /// <summary><c>io_read(file)</c>.</summary>
    public static CpString? IoRead(Execution execution, CpTag? file) => IoRead(execution, file, int.MaxValue);

    /// <summary><c>io_read(file, most)</c>.</summary>
    public static CpString? IoRead(Execution execution, CpTag? file, int? most)
    {
        if (execution.Use<ReadHandle>(file, FileToRead) is not { } handle)
        {
            return null;
        }

        if (most is not >= 0)
        {
            execution.Fail(FileError.InvalidArgument, "The number of bytes to read must be 0 or more.");
            return null;
        }

        var rest = handle.Content.Bytes.Slice(handle.Position);
        var count = Math.Min(most.Value, rest.Length);
        execution.Budget.Charge(count);
        execution.Handles.Advance(handle, count);
        return rest.Slice(0, count);
    }

    /// <summary><c>io_readlines(file)</c>.</summary>
    public static CpList? IoReadlines(Execution execution, CpTag? file)
    {
        if (execution.Use<ReadHandle>(file, FileToRead) is not { } handle)
        {
            return null;
        }

        var lines = ReadLines(execution, handle.Content, handle.Position);
        execution.Handles.Advance(handle, lines is null ? 0 : handle.Content.Bytes.Length - handle.Position);
        return lines;
    }

    /// <summary><c>io_write(file, part, ...)</c>.</summary>
    public static int? IoWrite(Execution execution, CpTag? file, params ReadOnlySpan<CpValue> parts)
    {
        if (execution.Use<WriteHandle>(file, "a file that is open to write") is not { } handle)
        {
            return null;
        }

        using var text = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        foreach (var part in parts)
        {
            text.Append(part);
        }

        execution.Budget.Charge(text.Span.Length);
        return execution.Attempt((handle.Name, Bytes: text.Span.ToArray()), static int? (execution, call) =>
        {
            GrantedFolder.Append(execution.Grants, call.Name, call.Bytes);
            return call.Bytes.Length;
        });
    }

    /// <summary><c>io_close(file)</c>.</summary>
    public static int? IoClose(Execution execution, CpTag? file) =>
        Close(execution, execution.Use<FileHandle>(file, "an open file"));

    /// <summary><c>io_delete(name)</c>.</summary>
    public static int? IoDelete(Execution execution, DataFiles data, CpString? name) =>
        execution.Attempt((data, name), static int? (execution, call) =>
        {
            var name = RelativePath.FromArgument(call.name);
            RequireNotCompiledIn(call.data, name);
            GrantedFolder.Delete(execution.Grants, name);
            return 1;
        });

    private static CpList? ReadLines(Execution execution, FileContent content, int start)
    {
        try
        {
            return content.ReadLines(execution.Budget, start);
        }
        catch (FileFailure failure)
        {
            // A script that has tested its handle does not expect this, so only errno counts as a look.
            execution.Fail(failure.Error, failure.Message);
            return execution.Untested<CpList?>(null);
        }
    }

    private static FileContent ReadFile(Execution execution, DataFiles data, string name) =>
        data.Find(name) ?? GrantedFolder.Read(execution.Grants, name, execution.Budget);

    private static void RequireNotCompiledIn(DataFiles data, string name)
    {
        if (data.Find(name) is not null)
        {
            throw FileFailure.Denied(name, "The file is compiled in, so it is read-only.");
        }
    }

    private static int? Close(Execution execution, Handle? handle)
    {
        if (handle is null)
        {
            return null;
        }

        execution.Handles.Close(handle);
        return 1;
    }
}
