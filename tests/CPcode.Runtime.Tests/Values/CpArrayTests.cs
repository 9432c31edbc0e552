using CPcode.CompilerServices;
using CsCheck;
using static CPcode.CompilerServices.Builtins;
using Model = System.Collections.Generic.SortedDictionary<int, object>;

namespace CPcode.Runtime.Tests.Values;

public class CpArrayTests
{
    private readonly Execution _execution = Execution.Of(new CpContext());

    private enum Step
    {
        StoreInt,
        Remove,
        StoreVariable,
        Assign,
        AssignElement,
    }

    [Fact]
    public void Nested_stores_and_shares_behave_as_deep_copies() =>
        Gen.Select(Gen.Enum<Step>(), Gen.Int[0, 2], Gen.Int[0, 2], Gen.Int[0, 2].Array[1, 3])
            .Array[40]
            .ForAll(steps =>
            {
                var variables = new CpValue[3];
                var models = new object?[3];
                var counter = 0;
                foreach (var (step, target, source, keys) in steps)
                {
                    var (value, model) = step switch
                    {
                        Step.StoreInt => ((CpValue)(++counter), (object?)counter),
                        Step.Remove => (CpValue.Null, null),
                        Step.AssignElement => (
                            Ops.Share(Ops.Element(variables[source], keys[0])),
                            (models[source] as Model)?.GetValueOrDefault(keys[0])
                        ),
                        _ => (Ops.Share(variables[source]), models[source]),
                    };
                    if (step is Step.Assign or Step.AssignElement)
                    {
                        (variables[target], models[target]) = (value, model);
                    }
                    else
                    {
                        Store(ref variables[target], keys, value);
                        models[target] = With(models[target], keys, model);
                    }

                    Assert.All(variables, (variable, i) => AssertMatches(models[i], variable));
                }
            });

    [Fact]
    public void Large_arrays_and_their_snapshots_match_the_model() =>
        Gen.Select(Gen.Int[0, 5000], Gen.Int[0, 999])
            .Array[12_000]
            .ForAll(
                steps =>
                {
                    CpValue array = CpArray.Empty;
                    var model = new Model();
                    var snapshots = new List<(Model Model, CpValue Array)>();
                    foreach (var (key, choice) in steps)
                    {
                        if (choice == 500)
                        {
                            snapshots.Add((new Model(model), Ops.Share(array)));
                        }
                        else if (choice % 4 == 0)
                        {
                            Ops.Store(_execution, ref array, key, CpValue.Null);
                            model.Remove(key);
                        }
                        else
                        {
                            Ops.Store(_execution, ref array, key, choice);
                            model[key] = choice;
                        }
                    }

                    snapshots.Add((model, array));
                    Assert.All(snapshots, snapshot => AssertMatches(snapshot.Model, snapshot.Array));
                },
                cases: 4
            );

    [Fact]
    public void Succ_and_pred_follow_the_stores() =>
        Gen.Select(Gen.Int[0, 30], Gen.Bool, Gen.Int[0, 30])
            .Array[80]
            .ForAll(
                steps =>
                {
                    CpArray? array = CpArray.Empty;
                    var keys = new SortedSet<int?>();
                    foreach (var (key, adds, probe) in steps)
                    {
                        Ops.Store(_execution, ref array, key, adds ? 1 : CpValue.Null);
                        _ = adds ? keys.Add(key) : keys.Remove(key);

                        Assert.Equal(keys.FirstOrDefault(other => other > probe), Succ(array, probe).AsInt());
                        Assert.Equal(keys.LastOrDefault(other => other < probe), Pred(array, probe).AsInt());
                        Assert.Equal((keys.Min, keys.Max), (Succ(array).AsInt(), Pred(array).AsInt()));
                    }
                },
                cases: 50
            );

    [Fact]
    public void Keys_whose_hashes_all_collide_stay_apart()
    {
        const int Hash = 0x12345678;
        var trie = HashTrie.Empty;
        var owner = new object();
        for (var key = 0; key < 200; key++)
        {
            trie.OwnLeafFor(Hash, owner, toAdd: true).Add(new(key, Hash, -key));
        }

        Assert.Equal(200, trie.Entries.Count());
        Assert.All(Enumerable.Range(0, 200), key =>
            Assert.Equal(-key, trie.LeafFor(Hash).Find(key, Hash).Value.AsInt())
        );
    }

    [Fact]
    public void An_element_of_a_shared_array_is_safe_without_being_shared_itself()
    {
        CpValue outer = default;
        Ops.StoreNested(_execution, ref outer, [1, 2], 3);
        var inner = Ops.Element(Ops.Share(outer), 1);

        Ops.Store(_execution, ref inner, 2, 4);

        Assert.Equal("{1:{2:3}} {2:4}", $"{outer} {inner}");
    }

    [Fact]
    public void A_null_key_changes_nothing()
    {
        CpValue target = 5;

        Assert.Equal(6, Ops.Store(_execution, ref target, CpValue.Null, 6).AsInt());
        Ops.StoreNested(_execution, ref target, [1, CpValue.Null], 7);

        Assert.Equal(5, target.AsInt());
    }

    [Fact]
    public void Counting_in_an_unshared_array_allocates_nothing()
    {
        CpValue counts = default,
            key = "word";
        Ops.StoreNested(_execution, ref counts, [0, key], 0);
        Ops.Store(_execution, ref counts, key, 0);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 100; i++)
        {
            Ops.Store(_execution, ref counts, key, i);
            Ops.StoreNested(_execution, ref counts, [0, key], i);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static object? With(object? container, int[] keys, object? value)
    {
        if (keys.Length == 0)
        {
            return value;
        }

        var old = (container as Model)?.GetValueOrDefault(keys[0]);
        if (old is null && value is null)
        {
            return container;
        }

        var copy = new Model(container as Model ?? []);
        copy.Remove(keys[0]);
        if (With(old, keys[1..], value) is { } element)
        {
            copy.Add(keys[0], element);
        }

        return copy;
    }

    private static void AssertMatches(object? expected, CpValue actual)
    {
        if (expected is not Model model)
        {
            Assert.Equal((CpValue)(int?)expected, actual);
            return;
        }

        var array = Assert.IsType<CpArray>(actual.AsArray());
        Assert.Equal(model.Keys, array.Keys.Select(key => key.AsInt()!.Value));
        Assert.Equal(array.Values.Sum(value => ValueLimits.EntrySize + value.Size), array.Size);
        Assert.True(array.DepthBound >= DepthOf(model));
        foreach (var (key, value) in model)
        {
            AssertMatches(value, array[key]);
        }
    }

    private static int DepthOf(object value) =>
        value is Model model ? 1 + model.Values.Select(DepthOf).DefaultIfEmpty().Max() : 0;

    private void Store(ref CpValue target, int[] keys, CpValue value)
    {
        if (keys is [var only])
        {
            Ops.Store(_execution, ref target, only, value);
        }
        else
        {
            Ops.StoreNested(_execution, ref target, [.. keys], value);
        }
    }
}
