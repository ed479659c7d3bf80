using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Editing;

/// <summary>Where a <c>--catalog</c> with no value stood among the positional arguments.</summary>
/// <param name="WordsBefore">How many of them come before the flag.</param>
/// <param name="WordFollows">Whether the very next argument is one of them.</param>
internal sealed record BareFlag(int WordsBefore, bool WordFollows);

/// <summary>The arguments of <c>add</c> or <c>up</c>, told apart from the group of <c>--catalog</c>.</summary>
/// <param name="Group">Null without the flag.</param>
internal sealed record CatalogFlag(IReadOnlyList<string> Packages, string? Group)
{
    /// <summary>Whether the flag named no group, so that <see cref="Group"/> is root for want of one.</summary>
    public bool IsBare { get; init; }

    /// <summary>Works out whether the word after a <c>--catalog</c> with no value is its group or a package.</summary>
    /// <param name="command"><c>add</c> or <c>up</c>, for the message.</param>
    public static Outcome<CatalogFlag> Read(
        string command,
        IReadOnlyList<string> words,
        string? value,
        BareFlag? bare,
        CatalogSet catalogs
    )
    {
        if (bare is null)
            return value is "" ? Bare(words) : new CatalogFlag(words, value);

        var before = words.Take(bare.WordsBefore).ToList();
        var after = words.Skip(bare.WordsBefore).ToList();
        if (after.Count == 0)
            return Bare(words);

        var next = after[0];
        if (before.Count == 0)
        {
            var mayBeGroup = after.Count > 1 && bare.WordFollows && catalogs[GroupName.Parse(next)] is not null;
            if (!mayBeGroup)
                return Bare(words);
        }
        else if (after.Count == 1 && bare.WordFollows && !next.Contains('@'))
        {
            return new CatalogFlag(before, next);
        }

        var others = before.Concat(after.Skip(1));
        return EditProblems.AmbiguousCatalogFlag(
            next,
            Shell.Command($"yarn {command:ours} {others} --catalog={next}"),
            Shell.Command($"yarn {command:ours} {words} --catalog")
        );
    }

    private static CatalogFlag Bare(IReadOnlyList<string> words) => new(words, "root") { IsBare = true };
}
