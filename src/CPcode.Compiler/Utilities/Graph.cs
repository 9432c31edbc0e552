namespace CPcode.Compiler.Utilities;

/// <summary>Graph walks that use no recursion, since a program can chain any number of functions or scopes.</summary>
internal static class Graph
{
    /// <summary>Tarjan's strongly connected components. A component comes after every one that it reaches.</summary>
    public static List<List<T>> Components<T>(IEnumerable<T> nodes, Func<T, IEnumerable<T>> successors)
        where T : notnull
    {
        var components = new List<List<T>>();
        var order = new Dictionary<T, int>();
        var lowest = new Dictionary<T, int>();
        var open = new Stack<T>();
        var path = new Stack<(T Node, IEnumerator<T> Successors)>();

        foreach (var root in nodes.Where(node => !order.ContainsKey(node)))
        {
            Enter(root);
            while (path.Count > 0)
            {
                var (node, rest) = path.Peek();
                if (!rest.MoveNext())
                {
                    Leave(node);
                }
                else if (!order.ContainsKey(rest.Current))
                {
                    Enter(rest.Current);
                }
                else
                {
                    Lower(node, rest.Current);
                }
            }
        }

        return components;

        void Enter(T node)
        {
            lowest[node] = order.Count;
            order[node] = order.Count;
            open.Push(node);
            path.Push((node, successors(node).GetEnumerator()));
        }

        void Lower(T node, T successor) => lowest[node] = Math.Min(lowest[node], lowest[successor]);

        void Leave(T node)
        {
            path.Pop();
            if (lowest[node] != order[node])
            {
                Lower(path.Peek().Node, node);
                return;
            }

            var component = new List<T>();
            while (open.Count > 0 && order[open.Peek()] >= order[node])
            {
                lowest[open.Peek()] = int.MaxValue;
                component.Add(open.Pop());
            }

            components.Add(component);
        }
    }

    /// <summary>
    /// Yields the nodes that the roots reach, themselves included, and that are not yet in <paramref name="seen"/>.
    /// </summary>
    public static IEnumerable<T> Reach<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> successors, HashSet<T> seen)
    {
        var pending = new Stack<T>(roots.Where(seen.Add));
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            yield return node;
            foreach (var next in successors(node).Where(seen.Add))
            {
                pending.Push(next);
            }
        }
    }
}
