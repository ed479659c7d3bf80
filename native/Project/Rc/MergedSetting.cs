using Catalogs.Yaml;

namespace Catalogs.Project.Rc;

/// <summary>
/// A setting as Yarn merges it from several rc files. It follows Yarn's <c>configUtils</c> step for step, oddities
/// included, but works out only the keys that are asked for.
/// </summary>
internal sealed class MergedSetting
{
    /// <summary>What each rc has here, from the home folder's to the nearest.</summary>
    private readonly List<RcValue> values;

    /// <summary>The first of <see cref="values"/> that no <c>reset</c> hides.</summary>
    private readonly int firstVisible;

    private MergedSetting(List<RcValue> values, int firstVisible)
    {
        this.values = values;
        var nearestKind = ValueKind.Absent;
        var lastTaken = values.Count;
        for (var index = values.Count - 1; index >= firstVisible; index--)
        {
            var value = values[index];
            if (value.Kind == ValueKind.Absent)
                continue;
            if (nearestKind == ValueKind.Absent)
                nearestKind = value.Kind;
            if (value.Kind != nearestKind || value.OnConflict == "hardReset")
            {
                this.firstVisible = lastTaken;
                break;
            }

            Sources.Insert(0, value);
            if (value.Kind == ValueKind.Text || value.OnConflict == "reset")
            {
                this.firstVisible = index;
                break;
            }
            if (value.OnConflict == "extend" && index == firstVisible)
                firstVisible = 0;
            lastTaken = index;
        }
    }

    /// <summary>The values that it is made of. Text has one, and a setting that is not set has none.</summary>
    public List<RcValue> Sources { get; } = [];

    public string? Text => Sources is [{ Node: YamlScalar scalar }] ? scalar.Value : null;

    public IEnumerable<string> Keys => Sources.SelectMany(source => source.Pairs).Select(pair => pair.Name).Distinct();

    public MergedSetting this[string key]
    {
        get
        {
            if (!Sources.Exists(source => source[key].Kind != ValueKind.Absent))
                return new MergedSetting([], 0);

            var inner = values.ConvertAll(value => value[key]);
            // An oddity of Yarn's: it finds this index in the reversed list, and then slices the unreversed one with
            // it.
            var fromEnd = Enumerable.Reverse(values).ToList().FindIndex(IsNoMap);
            return fromEnd < 0 ? new MergedSetting(inner, firstVisible) : new MergedSetting(inner[(fromEnd + 1)..], 0);
        }
    }

    public static MergedSetting Of(IEnumerable<YamlDocument> files) => new([.. files.Select(RcValue.Of)], 0);

    private static bool IsNoMap(RcValue value) => value.Kind is ValueKind.Text or ValueKind.List;
}
