using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace Catalogs.Yaml;

/// <summary>
/// YamlDotNet's parser looks ahead twice after an anchored scalar in a flow map, and its scanner drops a token when
/// asked twice, so <c>{a: &amp;v 1, b: 2}</c> fails to parse. Here a second look sees the same comma.
/// </summary>
internal sealed class PeekingScanner(string text) : IScanner
{
    private readonly Scanner scanner = new(new StringReader(text));

    public Mark CurrentPosition => scanner.CurrentPosition;
    public Token? Current => scanner.Current;

    public bool MoveNext() => scanner.MoveNext();

    public bool MoveNextWithoutConsuming() => scanner.Current is FlowEntry || scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent() => scanner.ConsumeCurrent();
}
