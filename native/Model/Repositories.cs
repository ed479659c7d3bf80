namespace Catalogs.Model;

/// <summary>Reads the many spellings of a package's <c>repository</c>.</summary>
internal static class Repositories
{
    private const string DefinitelyTyped = "github.com/DefinitelyTyped/DefinitelyTyped";

    private static readonly Dictionary<string, string> Shorthands = new()
    {
        ["github"] = "github.com",
        ["gitlab"] = "gitlab.com",
        ["bitbucket"] = "bitbucket.org",
    };

    /// <summary>As <c>github.com/owner/name</c>, with no credentials. Null for what is no address.</summary>
    public static string? Plain(string? repository)
    {
        var text = repository?.Split('#', '?')[0].Trim() ?? "";
        if (text.Split("://", 2) is [_, var rest])
            text = rest;
        else if (text.Split(':', 2) is [var forge, var path] && Shorthands.TryGetValue(forge, out var host))
            text = $"{host}/{path}";
        else if (!text.Contains(':') && text.Split('/') is [var owner, _] && !owner.Contains('.'))
            text = $"github.com/{text}";

        text = text[(text.Split('/')[0].LastIndexOf('@') + 1)..].Replace(':', '/');
        // A folder of a repository is often given as its page.
        text = text.Split(["/-/", "/tree/", "/blob/"], StringSplitOptions.None)[0].TrimEnd('/');
        text = text.EndsWith(".git", StringComparison.Ordinal) ? text[..^".git".Length] : text;
        return text.Split('/') is [var first, _, ..] && first.Contains('.') ? text : null;
    }

    /// <summary>The page with a package's releases, or else its source. Null unless that is a plain address.</summary>
    public static string? PageOf(string? name, string? repository)
    {
        if (Plain(repository) is not { Length: < 200 } plain || !plain.All(IsPlainCharacter))
            return null;
        // One repository has the types of thousands of packages, and no releases.
        if (plain == DefinitelyTyped && name?.Split('/') is ["@types", var typed] && typed.All(IsPlainCharacter))
            return $"https://{plain}/tree/HEAD/types/{typed}";
        return plain.Split('/')[0] switch
        {
            "github.com" => $"https://{plain}/releases",
            "gitlab.com" => $"https://{plain}/-/releases",
            "bitbucket.org" => $"https://{plain}",
            _ => repository!.Split("://")[0] is "https" or "git+https" ? $"https://{plain}" : null,
        };

        static bool IsPlainCharacter(char each) => char.IsAsciiLetterOrDigit(each) || "-._/".Contains(each);
    }
}
