using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary><c>@types/x</c> does not pass the major of the <c>x</c> that it is used with.</summary>
internal sealed class TypesConstraint(Choices types, Choices typed, Member describing, Member described)
    : Constraint(types, typed)
{
    /// <summary>Types that meet their package nowhere may describe any copy of it, and so the highest.</summary>
    public static IEnumerable<TypesConstraint> For(Member types, Facts facts, Func<Lockstep, Choices> choicesOf)
    {
        if (
            PackageName.TypedBy(types.Package) is not { } package
            || types.Lockstep.Intent is null
            || types.Current is null
        )
            return [];
        var all = facts
            .Namesakes[package]
            .Where(each => each is { Lockstep.IsLine: false, Current: not null })
            .ToList();
        var used = all.FindAll(each => each.Users.IntersectBy(types.Users.Select(PathOf), PathOf).Any());
        var met =
            used.Count > 0 ? used : all.FindAll(each => each.Lockstep.Groups.Intersect(types.Lockstep.Groups).Any());
        return (met.Count > 0 ? met : all.OrderByDescending(each => each.Current).Take(1))
            .Where(each => !Passes(types.Current, each.Current!))
            .Select(each => new TypesConstraint(choicesOf(types.Lockstep), choicesOf(each.Lockstep), types, each));

        static string PathOf(Installed each) => each.Workspace.Path;
    }

    public override bool Holds(Choice ofFirst, Choice ofSecond) =>
        ofFirst.Version is not { } version || version == describing.Current || !Passes(version, VersionAt(ofSecond));

    public override Hold Against(Choices lockstep, Choice ofFirst, Choice ofSecond) =>
        Hold.Types($"{described.Package} is at {VersionAt(ofSecond)}") with
        {
            By = [described.Package],
        };

    public override string ReasonFor(Choices follower) => $"for {describing.Package}";

    private static bool Passes(VersionNumber types, VersionNumber typed) =>
        types > typed && typed.StepTo(types) == Bump.Major;

    private VersionNumber VersionAt(Choice choice) => choice.Version ?? described.Current!;
}
