using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Setup;

internal static class SetupProblems
{
    /// <summary>
    /// git looks no further into a folder that it ignores, so a rule for <c>.yarn</c> takes no exception.
    /// </summary>
    public static Diagnostic Ignored(string place, string pattern, string path)
    {
        var rule = pattern.TrimEnd('/');
        var fix = rule.Split('/') switch
        {
            [".yarn"] => "Write '**/.yarn/*' in its place, and add '!**/.yarn/plugins' below it.",
            [.., ".yarn"] => $"Write '{rule}/*' in its place, and add '!{rule}/plugins' below it.",
            [.., ".yarn", "*"] => $"Add '!{rule[..^1]}plugins' below it.",
            _ => "Remove or narrow that rule.",
        };
        return Warning("ignored", null, $"{place}: '{pattern}' hides {path}, so a clone will not have it. {fix}");
    }
}
