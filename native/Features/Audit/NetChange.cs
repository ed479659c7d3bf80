namespace Catalogs.Features.Audit;

/// <summary>
/// What the rounds of a fix come to. A version that one round took and a later one left was never installed.
/// </summary>
internal sealed class NetChange(AuditRound first, AuditRound last)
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
                Advice =
                [
                    .. (old.GetValueOrDefault(found.Id)?.Advice ?? [])
                        .Where(advice => advice.Works)
                        .Select(advice => Made(found, advice))
                        .Union(found.Advice),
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
                    Advice = [.. found.Advice.Select(advice => Made(found, advice)).Distinct()],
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
    /// The advice as it turned out, since a later round may have taken another version or removed the package.
    /// </summary>
    private Advice Made(Vulnerability found, Advice advice)
    {
        if (
            advice.Works
            && (advice.To is null || after.Contains($"{found.Package}@{advice.To}"))
            && (advice.Through is null || after.Contains(advice.Through))
        )
            return advice with { IsMade = true };
        var taken = last
            .Graph.FromRegistries.Where(node =>
                node.Name == found.Package
                && node.Version! > found.Version
                && (advice.To is null ? !before.Contains(node.Id) : node.Version! >= advice.To)
            )
            .Select(node => node.Version!)
            .Min();
        return new Advice(true, AuditWords.InTheEnd(taken), taken) { IsMade = true };
    }
}
