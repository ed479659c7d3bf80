using Catalogs.Editing;
using Catalogs.Project;

namespace Catalogs.Safety;

/// <summary>A project before an edit and after it, with what each of its dependents gets.</summary>
internal sealed class BeforeAndAfter
{
    private readonly Installation before;
    private readonly Consent consent;

    /// <param name="moved">The packages of which a line of the lockfile may get another version.</param>
    public BeforeAndAfter(LoadedProject project, Installation after, IEnumerable<string> moved, Consent consent)
    {
        (before, this.consent) = (new Installation(project, project.Locked.Of), consent);
        var packages = moved.Distinct().ToList();
        var old = All(before).DistinctBy(each => each.Id).ToDictionary(each => each.Id);
        Dependents = [.. All(after).Select(each => (old.GetValueOrDefault(each.Id), each))];
        Families = [.. InstalledFamily.Changed(after, Dependents)];

        IEnumerable<Dependent> All(Installation each) => each.Direct().Concat(each.Indirect(project.Locked, packages));
    }

    /// <summary>One that the edit adds has nothing before.</summary>
    public List<(Dependent? Before, Dependent After)> Dependents { get; }

    /// <summary>Those that the edit changes, and that were whole.</summary>
    public List<InstalledFamily> Families { get; }

    public List<Harm> Harms()
    {
        var harms = new Harms(before.Policy, consent);
        return
        [
            .. Dependents.Where(pair => pair.Before is not null).SelectMany(pair => harms.Of(pair.Before!, pair.After)),
            .. Families.Select(family => family.Harm(consent)).OfType<Harm>(),
        ];
    }
}
