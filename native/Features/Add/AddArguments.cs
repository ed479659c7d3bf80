using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Add;

/// <summary>
/// What was typed after <c>yarn add</c>, and what Yarn is given instead: the entry's range for each package that a
/// group supplies, and its family's for a new member, so that Yarn looks up no <c>latest</c>.
/// </summary>
internal sealed record AddArguments(CatalogFlag Flag, AddChoice Choice, IReadOnlyList<string> ForYarn)
{
    public static Outcome<AddArguments> Read(LoadedWorkspace loaded, AddRequest request)
    {
        var flag = CatalogFlag.Read("add", request.Packages, request.Group, request.BareCatalog, loaded.Store.Catalogs);
        if (flag.IsRefused)
            return flag.Refusal;
        var peer = request switch
        {
            { Peer: false } => PeerMode.None,
            { NamesField: true } => PeerMode.Also,
            _ => PeerMode.Only,
        };
        var flags = new AddFlags(flag.Value.Group, request.NoCatalog, peer, request.Modifier)
        {
            UpdatesLockfileOnly = request.UpdatesLockfileOnly,
            IsPlaced = flag.Value.IsBare,
        };
        var choice = AddChoice.Of(loaded, flags);
        if (choice.IsRefused)
            return choice.Refusal;
        if (flag.Value is { Group: not null, Packages.Count: 0 })
            return CommandProblems.Usage("--catalog needs packages to add, as in 'yarn add react --catalog'.");

        List<Diagnostic> problems = [];
        var arguments = flag.Value.Packages.Select(word => ArgumentFor(word, choice.Value, problems)).ToList();
        return problems.Count > 0 ? new Refusal(problems) : new AddArguments(flag.Value, choice.Value, arguments);
    }

    private static string ArgumentFor(string word, AddChoice choice, List<Diagnostic> problems)
    {
        var (package, typed) = PackageName.Split(word);
        if (choice.For(package, typed) is not { } group)
            return typed is null && NewMembers.RangeFor(package, choice) is { } ofFamily
                ? $"{package}@{ofFamily}"
                : word;

        var target = choice.TargetFor(package);
        if (target is not null && group != target)
            problems.Add(AddProblems.ReferenceToOtherGroup(word, target.ToString()));
        // The range where it can be: other plugins' hooks get to see it, and may not know references.
        var range = choice.Rules.Catalogs.FindOrInherit(group, package)?.Range;
        var isUsable = range is not null && !VariableDefault.HasVariable(range);
        return $"{package}@{(isUsable ? range : group.Reference)}";
    }
}
