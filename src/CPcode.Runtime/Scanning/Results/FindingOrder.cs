namespace CPcode.Scanning;

/// <summary>
/// Orders findings by part, offset and rule. Each rule's own are nearly always in order already, so merging is enough.
/// </summary>
internal static class FindingOrder
{
    public static CpFinding[] Merge(List<List<CpFinding>> byRule)
    {
        var count = 0;
        foreach (var findings in byRule)
        {
            count += findings.Count;
            Sort(findings);
        }

        var merged = new CpFinding[count];
        Merge(byRule, 0, byRule.Count, merged, 0);
        return merged;
    }

    /// <summary>Writes the findings of a range of rules from an index on, and gives the index after them.</summary>
    private static int Merge(List<List<CpFinding>> byRule, int firstRule, int endRule, CpFinding[] merged, int start)
    {
        if (endRule - firstRule == 1)
        {
            byRule[firstRule].CopyTo(merged, start);
            return start + byRule[firstRule].Count;
        }

        var middleRule = (firstRule + endRule) / 2;
        var middle = Merge(byRule, firstRule, middleRule, merged, start);
        var end = Merge(byRule, middleRule, endRule, merged, middle);
        var left = merged[start..middle];
        for (int taken = 0, right = middle; taken < left.Length; start++)
        {
            if (right < end && Precedes(merged[right], left[taken]))
            {
                merged[start] = merged[right];
                right++;
            }
            else
            {
                merged[start] = left[taken];
                taken++;
            }
        }

        return end;
    }

    /// <summary>Those in base64, and those that waited for their column, may be out of order.</summary>
    private static void Sort(List<CpFinding> findings)
    {
        for (var index = 1; index < findings.Count; index++)
        {
            if (Precedes(findings[index], findings[index - 1]))
            {
                CpFinding[] sorted =
                [
                    .. findings.OrderBy(finding => finding.PartIndex).ThenBy(finding => finding.Offset),
                ];
                findings.Clear();
                findings.AddRange(sorted);
                return;
            }
        }
    }

    public static bool Precedes(CpFinding a, CpFinding b) =>
        a.PartIndex != b.PartIndex ? a.PartIndex < b.PartIndex : a.Offset < b.Offset;
}
