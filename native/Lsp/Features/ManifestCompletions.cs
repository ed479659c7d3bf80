using System.Text.Encodings.Web;
using System.Text.Json;
using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>In a manifest: the packages of the catalogs, and a package's references.</summary>
internal sealed class ManifestCompletions(RequestedFile requested, CatalogStore store, Workspace workspace, int cursor)
{
    private readonly string text = requested.File.Text;
    private readonly CatalogSet catalogs = store.Catalogs;

    public static IEnumerable<Completion> At(RequestedFile requested, int cursor)
    {
        if (requested is not { WorkspacePath: { } path, Store: { } store })
            return [];
        var workspace = requested.Project.Workspaces.Find(path) ?? new Workspace(path, null, []);
        var completions = new ManifestCompletions(requested, store, workspace, cursor);
        if (requested.Dependencies.Find(completions.IsTypingRange) is { } typed)
            return completions.References(typed);
        return requested.Scanner()!.NameAt(cursor) is { } name ? completions.Packages(name) : [];
    }

    private static string Escaped(string text) =>
        JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;

    private bool IsTypingRange(TypedDependency typed)
    {
        var (start, end) = typed.Value;
        return typed.HasString ? start < cursor && cursor <= end : start <= cursor && cursor <= text.SkipSpaces(start);
    }

    private IEnumerable<Completion> References(TypedDependency typed)
    {
        var (span, opening, closing) = Slot(typed);
        var references = catalogs.Groups.Select(group => typed.Dependency with { Range = group.Name.Reference });
        // The editor hides what does not match the text before the cursor, and no reference matches a literal.
        var before = text[span.Start..cursor];
        var isLiteral = !GroupName.Protocol.StartsWith(before, StringComparison.Ordinal) && !Ranges.IsReference(before);
        return Allowed(references)
            .Select(each => new Completion(
                each.Range,
                IsKey: false,
                span,
                opening + Escaped(each.Range) + closing,
                isLiteral ? before : each.Range
            )
            {
                Detail = catalogs.FindUsedBy(each)!.Range,
            });
    }

    /// <summary>What a reference replaces, and the quotes that are not there yet.</summary>
    private (TextSpan Span, string Opening, string Closing) Slot(TypedDependency typed)
    {
        var (start, end) = typed.Value;
        if (!typed.HasString)
            return (new TextSpan(cursor, cursor), cursor == start ? " \"" : "\"", "\"");
        var own = Own(typed.Value);
        var keepsQuote = typed.IsClosed && own.End == end && cursor < end;
        return (new TextSpan(start + 1, keepsQuote ? end - 1 : own.End), "", keepsQuote ? "" : "\"");
    }

    /// <summary>A string that lacks its closing quote runs on over what follows it, which has to stay.</summary>
    private TextSpan Own(TextSpan quoted)
    {
        var isClosed =
            Tokens.Quoted(text, quoted.Start).IsClosed && text.RestOfLine(quoted.End) is [] or [',' or '}' or ':', ..];
        if (isClosed)
            return quoted;
        var rest = text.AsSpan(cursor..quoted.End).IndexOfAny(" ,}\"");
        return rest < 0 ? quoted : quoted with { End = cursor + rest };
    }

    /// <summary>Each with the reference that <c>validate</c> would suggest for it.</summary>
    private IEnumerable<Completion> Packages(TypedName name)
    {
        var others = requested.Dependencies.Where(each => each.Dependency.Field == name.Field && each.Key != name.Span);
        var packages = store
            .OwnEntries.Select(entry => entry.Package)
            .Except(others.Select(each => each.Dependency.Key));
        var rules = store.Policy.For(workspace, catalogs);
        var references = packages.Select(package => new Dependency(
            name.Field,
            package,
            GroupFor(package).Name.Reference
        ));

        var quote = Tokens.IsQuote(text, name.Span.Start) && name.Span.Start < cursor ? "\"" : "";
        var span = quote == "" ? name.Span : Own(name.Span);
        var comma = text.AsSpan(span.End).TrimStart() is ['"', ..] ? "," : "";
        var before = text.AsSpan(0, span.Start).TrimEnd();
        int? missingComma = before is [.., '"'] && before.Length < span.Start ? before.Length : null;
        return Allowed(references)
            .Select(each =>
            {
                var range = name.HasRange && span == name.Span ? "" : $": \"{Escaped(each.Range)}\"{comma}";
                return new Completion(each.Key, IsKey: true, span, $"\"{Escaped(each.Key)}\"{range}", quote + each.Key)
                {
                    Detail = catalogs.FindUsedBy(each)!.Range,
                    MissingComma = missingComma,
                };
            });

        Group GroupFor(string package) =>
            rules.CandidatesWith(package).Concat(catalogs.Groups).First(group => group.Entries.ContainsKey(package));
    }

    /// <summary>Those that have an entry, and would be no finding here.</summary>
    private IEnumerable<Dependency> Allowed(IEnumerable<Dependency> references)
    {
        var validator = new Validator(store, requested.Project.Workspaces.All);
        var rules = validator.PolicyFor(workspace);
        List<Dependency> known =
        [
            .. references.Where(each => catalogs.FindUsedBy(each) is not null && !rules.NeedsLiteralsIn(each.Field)),
        ];
        return known.Except(
            validator.Check(workspace with { Dependencies = known }).Select(finding => finding.Dependency)
        );
    }
}
