using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Tables the entries that <c>yarn up</c> would raise. The shim asks Yarn's resolvers between the two steps.</summary>
internal static class Outdated
{
    public static Outcome Prepare(Invocation run)
    {
        if (run.LoadStore() is not { } store)
            return Outcome.None;
        var lookups =
            from entry in store.Catalogs.Groups.SelectMany(each => each.Own)
            let registry = Ranges.ParseRegistry(entry.Package, entry.Range)
            where registry is not null
            select new Lookup(entry.Group.Text, entry.Package, entry.Range, registry.Package, registry.Selector);
        return new Outcome { Lookups = [.. lookups] };
    }

    public static Outcome Run(Invocation run)
    {
        if (!run.TryLoad(out var store, out var workspaces))
            return Outcome.None;

        var (report, check) = (run.Report, run.Request.Check);
        var uses = store.UsesIn(workspaces);
        var table = new Table();
        table.Add(
            $"{"Group":bold}",
            $"{"Package":bold}",
            $"{"Range":bold}",
            $"{"Wanted":bold}",
            $"{"Latest":bold}",
            $"{"Uses":bold}"
        );
        List<Diagnostic> failures = [];
        List<Bump> bumps = [];
        foreach (var lookup in run.Request.Lookups)
        {
            if (
                store.Catalogs.Find(new GroupName(lookup.Catalog), lookup.Package) is not { } entry
                || Ranges.ParseRegistry(entry.Package, entry.Range) is not { } registry
            )
                continue;
            if (
                VersionNumber.Floor(lookup.Result ?? "") is not { } wanted
                || VersionNumber.Floor(lookup.Latest ?? "") is not { } latest
            )
            {
                // A check that could not be made has not passed.
                failures.Add(
                    CommandProblems.LookupFailed(
                        entry.Location,
                        lookup.Name,
                        lookup.Error ?? "no version was found"
                    ) with
                    {
                        Severity = check ? Severity.Error : Severity.Warning,
                    }
                );
                continue;
            }

            // "^1.0.0" is behind 1.2.0 though it admits it; "*", ">=1" and tags are behind only what they do not admit.
            var current = registry.Modifier is null ? wanted : VersionNumber.Floor(registry.Selector) ?? wanted;
            if (current.BumpTo(latest) is not Bump.None and var bump)
            {
                var count = uses.Count(entry, entry.Group);
                bumps.Add(bump);
                table.Add(
                    $"{entry.Group}",
                    $"{entry.Package}",
                    $"{registry.Selector}",
                    Coloured(lookup.Result!, current.BumpTo(wanted)),
                    Coloured(lookup.Latest!, bump),
                    $"{count}"
                );
                report.Add(
                    new OutdatedRecord(
                        entry.Group.ToString(),
                        entry.Package,
                        entry.Range,
                        lookup.Result!,
                        lookup.Latest!,
                        Name(bump),
                        count
                    )
                );
            }
        }

        if (bumps.Count > 0)
        {
            table.WriteTo(report);
            report.Blank();
        }
        report.Add(failures);
        var kinds = string.Join(
            ", ",
            bumps
                .CountBy(bump => bump)
                .OrderByDescending(kind => kind.Key)
                .Select(kind => $"{kind.Value} {Name(kind.Key)}")
        );
        var behind = $"{Phrases.Count(bumps.Count, "entry is", "entries are")} behind ({kinds})";
        if (bumps.Count > 0 && check)
            report.Add(CommandProblems.Behind(behind));
        else if (bumps.Count > 0)
            report.Info($"{behind}");
        else if (failures.Count == 0)
            report.Info($"{"✓":green} No entry is behind");
        return Outcome.None;
    }

    private static string Name(Bump bump) =>
        bump switch
        {
            Bump.Major => "major",
            Bump.Minor => "minor",
            _ => "patch",
        };

    private static StyledText Coloured(string version, Bump bump) =>
        bump switch
        {
            Bump.Major => $"{version:red}",
            Bump.Minor => $"{version:yellow}",
            Bump.Patch => $"{version:green}",
            _ => StyledText.Of($"{version:dim}"),
        };
}
