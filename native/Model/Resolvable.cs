using System.Buffers;
using Catalogs.Model.Versions;

namespace Catalogs.Model;

/// <summary>Tells the ranges that one of Yarn's resolvers may take from those that none can.</summary>
internal static class Resolvable
{
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Jsr = "jsr:";

    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(Letters + "0123456789._-");
    private static readonly SearchValues<char> ProtocolCharacters = SearchValues.Create(Letters + "0123456789._-+@");

    /// <summary>True for every protocol but the registries', since any plugin may bring a resolver for one.</summary>
    public static bool Is(string range)
    {
        if (NpmRanges.IsUsual(range) || VariableDefault.Unset(range) is not { } usual)
            return true;
        var inner = Ranges.Unpatched(usual);
        if (inner.StartsWith(Ranges.Npm, StringComparison.Ordinal))
            return IsSelector(inner[Ranges.Npm.Length..]) || IsAlias(inner[Ranges.Npm.Length..]);
        if (inner.StartsWith(Jsr, StringComparison.Ordinal) && inner[Jsr.Length..] is var rest)
            return IsSelector(rest) || PackageName.IsValid(rest) || IsAlias(rest);
        return HasProtocol(inner) || IsPath(inner) || IsOnGithub(inner) || IsSelector(inner);
    }

    /// <summary>A tag, or a semver range.</summary>
    private static bool IsSelector(string text) =>
        text.IsWhiteSpace() || (text[0] is not ('v' or 'V') && IsName(text)) || NpmRanges.Parse(text) is not null;

    private static bool IsAlias(string text) => PackageName.Split(text).Range is { Length: > 0 } range && Is(range);

    /// <summary>Git's <c>user@host:path</c> passes as one too.</summary>
    private static bool HasProtocol(string range) =>
        range.IndexOf(':') is > 0 and var colon && !range.AsSpan(0, colon).ContainsAnyExcept(ProtocolCharacters);

    private static bool IsPath(string range) => range is ['/', ..] or ['.', '/', ..] or ['.', '.', '/', ..];

    private static bool IsOnGithub(string range) =>
        range.Split('#')[0].Split('/') is [var owner, var repository] && IsName(owner) && IsName(repository);

    private static bool IsName(string text) => text.Length > 0 && !text.ContainsAnyExcept(NameCharacters);
}
