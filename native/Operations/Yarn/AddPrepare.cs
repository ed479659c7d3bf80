using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record AddPrepareRequest
{
    /// <summary>The positional arguments, as typed.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }

    /// <summary>The value of <c>--catalog=</c>.</summary>
    public string? Group { get; init; }
    public BareFlag? BareCatalog { get; init; }
    public bool NoCatalog { get; init; }
    public PeerMode Peer { get; init; }

    /// <summary>See <see cref="AddFlags.Modifier"/>.</summary>
    public string? Modifier { get; init; }
}

/// <param name="Arguments">What Yarn's own <c>add</c> is given instead of the packages.</param>
internal sealed record AddPrepareResult(CatalogFlag Flag, IReadOnlyList<string> Arguments) : Result;

/// <summary>
/// The first half of <c>yarn add</c>. It gives Yarn the entry's range for each package that a group supplies, so that
/// Yarn looks up no <c>latest</c>.
/// </summary>
internal static class AddPrepare
{
    public static Outcome<AddPrepareResult> Run(LoadedWorkspace loaded, AddPrepareRequest request)
    {
        var store = loaded.Store;
        if (!store.IsUpToDate)
            return store.OutOfDate();
        var flag = CatalogFlag.Read("add", request.Packages, request.Group, request.BareCatalog, store.Catalogs);
        if (flag.IsRefused)
            return flag.Refusal;
        var flags = new AddFlags(flag.Value.Group, request.NoCatalog, request.Peer, request.Modifier)
        {
            IsPlaced = flag.Value.IsBare,
        };
        var choice = AddChoice.Of(loaded, flags);
        if (choice.IsRefused)
            return choice.Refusal;
        if (flag.Value is { Group: not null, Packages.Count: 0 })
            return CommandProblems.Usage("--catalog needs packages to add, as in 'yarn add react --catalog'.");

        List<string> arguments = [];
        List<Diagnostic> problems = [];
        foreach (var word in flag.Value.Packages)
        {
            var (package, typed) = PackageName.Split(word);
            if (choice.Value.For(package, typed) is not { } group)
            {
                arguments.Add(word);
                continue;
            }
            var target = choice.Value.TargetFor(package);
            if (target is not null && group != target)
                problems.Add(CommandProblems.ReferenceToOtherGroup(word, target.Value.ToString()));
            // The range where it can be: other plugins' hooks get to see it, and may not know references.
            var range = store.Catalogs.FindOrInherit(group, package)?.Range;
            var isUsable = range is not null && !VariableDefault.HasVariable(range);
            arguments.Add($"{package}@{(isUsable ? range : group.Reference)}");
        }
        return new AddPrepareResult(flag.Value, arguments) { Problems = problems };
    }
}
