namespace Catalogs.Planning;

/// <summary>Says why a lockstep has not got its best choice.</summary>
internal sealed class Explanation(
    List<Choices> locksteps,
    List<Constraint> constraints,
    Dictionary<Choices, Choice> chosen,
    Siblings siblings
)
{
    private ILookup<Choices, Constraint> ByLockstep =>
        field ??= constraints
            .SelectMany(each => new[] { each.First, each.Second }.Distinct(), KeyValuePair.Create)
            .ToLookup(pair => pair.Value, pair => pair.Key);

    /// <summary>
    /// Names what that choice would break, with its family at the same version. Those that no version of theirs would
    /// mend are the real cause, if there are any: a plugin that only waits for its provider is not.
    /// </summary>
    public Hold Of(Choices lockstep)
    {
        var version = lockstep.Best.Version;
        var kin = siblings.With(lockstep.Lockstep).ToHashSet();
        var family = locksteps
            .Where(each => kin.Contains(each.Lockstep))
            .ToDictionary(each => each, each => each.All.FirstOrDefault(choice => choice.Version == version));
        family[lockstep] = lockstep.Best;

        var broken = BrokenBy(lockstep);
        var lasting = broken.FindAll(IsLasting);
        if (broken.Count > 0)
            return Hold.Joined(
                (lasting.Count > 0 ? lasting : broken).ConvertAll(constraint =>
                    constraint.Against(lockstep, Trying(constraint.First), Trying(constraint.Second))
                )
            );

        var others = family.Keys.Where(each => each != lockstep).ToList();
        var blocked = others.FindAll(each => family[each] is null || BrokenBy(each).Count > 0);
        var packages = (blocked.Count > 0 ? blocked : others)
            .SelectMany(each => each.Members)
            .Select(each => each.Package);
        var own = lockstep.Members.Select(each => each.Package);
        var named = packages.Distinct().Select(each => own.Contains(each) ? $"another range of {each}" : each);
        return Hold.Family([.. named], version!, siblings.AreListed(lockstep.Lockstep)) with
        {
            By = [.. packages.Distinct()],
        };

        Choice Trying(Choices each) => family.GetValueOrDefault(each) ?? chosen[each];

        // What breaks only because a sibling cannot follow is that sibling's doing.
        List<Constraint> BrokenBy(Choices each) =>
            [
                .. ByLockstep[each]
                    .Where(constraint => !Lags(constraint.First) && !Lags(constraint.Second))
                    .Where(constraint => !constraint.Holds(Trying(constraint.First), Trying(constraint.Second))),
            ];

        bool Lags(Choices each) => family.TryGetValue(each, out var choice) && choice is null;

        bool IsLasting(Constraint constraint) =>
            constraint.First == constraint.Second
            || (
                constraint.First == lockstep
                    ? !constraint.Second.All.Any(choice => constraint.Holds(lockstep.Best, choice))
                    : !constraint.First.All.Any(choice => constraint.Holds(choice, lockstep.Best))
            );
    }
}
