namespace Catalogs.Features.Audit;

/// <summary>
/// What the rounds of a fix come to. A version that one round took and a later one left was never installed.
/// </summary>
internal sealed class NetChange(Examination first, Examination last)
{
    private readonly HashSet<string> before = [.. first.Graph.FromRegistries.Select(node => node.Id)];
    private readonly HashSet<string> after = [.. last.Graph.FromRegistries.Select(node => node.Id)];

    public List<Vulnerability> Vulnerabilities()
    {
        var old = first.Found.ToDictionary(each => each.Id);
        var remaining = last.Found.ConvertAll(found =>
            found with
            {
                IsNew = !before.Contains(found.Id),
                Cures =
                [
                    .. (old.GetValueOrDefault(found.Id)?.Cures ?? [])
                        .Where(cure => cure.Works)
                        .Select(cure => Made(found, cure))
                        .Union(found.Cures),
                ],
            }
        );
        var ended = first.Found.Where(found => !after.Contains(found.Id));
        return
        [
            .. ended.Select(found =>
                found with
                {
                    IsFixed = true,
                    Cures = [.. found.Cures.Select(cure => Made(found, cure)).Distinct()],
                }
            ),
            .. remaining,
        ];
    }

    /// <param name="moves">The latest first.</param>
    public List<LockMove> Of(IEnumerable<LockMove> moves)
    {
        var lines = last.Graph.Edges.Select(edge => edge.Line).ToHashSet();
        return
        [
            .. moves
                .Where(move => lines.Contains(move.Line))
                .GroupBy(move => move.Line)
                .Select(steps => steps.First() with { From = steps.Last().From })
                .Where(move => before.Contains($"{move.Range.Name}@{move.From}")),
        ];
    }

    /// <summary>
    /// What had no cure of its own, or took another in a later round, went with those that asked for it.
    /// </summary>
    private Cure Made(Vulnerability found, Cure cure)
    {
        if (
            cure.Works
            && (cure.To is null || after.Contains($"{found.Package}@{cure.To}"))
            && (cure.Through is null || after.Contains(cure.Through))
        )
            return cure with { IsMade = true };
        var taken = last
            .Graph.FromRegistries.Where(node =>
                node.Name == found.Package
                && node.Version! > found.Version
                && (cure.To is null ? !before.Contains(node.Id) : node.Version! >= cure.To)
            )
            .Select(node => node.Version!)
            .Min();
        return new Cure(true, AuditWords.InTheEnd(taken), taken) { IsMade = true };
    }
}
