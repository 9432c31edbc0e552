using CPcode.CompilerServices;
using CsCheck;
using static CPcode.CompilerServices.Builtins;

namespace CPcode.Runtime.Tests.Values;

public class AppendTests
{
    // Going back zero versions appends to the newest, which is the path that shares buffers.
    private static readonly Gen<(int Back, int Length, int Cut)[]> Steps = Gen.Select(
        Gen.OneOf(0, 0, 0, 0, 1, 3),
        Gen.Int[0, 40],
        Gen.Int[0, 9]
    ).Array[60];

    private readonly Execution _execution = Execution.Of(new CpContext());

    [Fact]
    public void Appending_to_a_str_or_its_slice_never_disturbs_another() =>
        Steps.ForAll(
            steps =>
            {
                List<(CpString Actual, string Expected)> versions = [("", "")];
                foreach (var (back, length, cut) in steps)
                {
                    var (actual, expected) = versions[Math.Max(versions.Count - 1 - back, 0)];
                    if (cut < 2 && actual.Length > 0)
                    {
                        (actual, expected) = (
                            actual.Slice(cut, actual.Length - 1),
                            expected.Substring(cut, expected.Length - 1)
                        );
                    }

                    var tail = new string((char)('0' + versions.Count), length);
                    versions.Add((Cat(_execution, actual, tail)!.Value, expected + tail));
                }

                Assert.All(versions, version => Assert.Equal(version.Expected, version.Actual.ToString()));
            },
            cases: 200
        );

    [Fact]
    public void Appending_to_a_list_never_disturbs_another() =>
        Steps.ForAll(
            steps =>
            {
                List<(CpList Actual, CpValue[] Expected)> versions = [([], [])];
                foreach (var (back, length, _) in steps)
                {
                    var (actual, expected) = versions[Math.Max(versions.Count - 1 - back, 0)];
                    var items = Enumerable.Repeat<CpValue>(versions.Count, length % 4).ToArray();
                    versions.Add((Listadd(_execution, actual, items)!, [.. expected, .. items]));
                }

                Assert.All(versions, version => Assert.Equal(version.Expected, version.Actual.ToArray()));
            },
            cases: 100
        );

    [Fact]
    public void A_loop_of_appends_allocates_linear_memory()
    {
        const int Passes = 20_000;
        CpValue text = "",
            list = CpValue.Null,
            piece = "piece";

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < Passes; i++)
        {
            text = Cat(_execution, text, piece, i % 10);
            list = Listadd(_execution, list, i);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Passes * 200);
        Assert.Equal(Passes * 6, Strlen(text.AsString()));
        Assert.Equal(Passes, Listlen(list));
    }
}
