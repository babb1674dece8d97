using System.Collections;
using System.Globalization;
using System.Xml;

namespace Poise.Hosting.Data;

/// <summary>
/// Collects one array of numbers or texts, the last index running fastest. What is wrong with it is kept until it is
/// read, since an array that no model uses does no harm.
/// </summary>
internal sealed class ArrayBuilder(string name)
{
    private const long LargestExactInteger = 1L << 53;
    private const int MostDimensions = 8;

    private readonly List<double> _values = [];
    private readonly Dictionary<string, int> _texts = new(StringComparer.Ordinal);

    // Identifiers that a double would round, and so merge, by their place.
    private readonly Dictionary<int, string> _longIntegers = [];
    private readonly List<int> _lengths = [];
    private readonly Lock _building = new();
    private int _depth;
    private int? _depthOfValues;
    private bool _hasNumbers;
    private string? _fault;
    private DataColumn? _column;

    public string Name { get; } = Unicode.Compose(name);

    /// <summary>An array from a number, a text, a sequence, a sequence of sequences or a rectangular array.</summary>
    public static ArrayBuilder Of(string name, object? value)
    {
        var builder = new ArrayBuilder(name);
        builder.AddNested(value);
        return builder;
    }

    /// <summary>Opens a list, which <see cref="EndList"/> closes.</summary>
    public void BeginList()
    {
        if (_lengths.Count == _depth++)
        {
            _lengths.Add(-1);
        }
    }

    public void EndList(int count)
    {
        var known = _lengths[--_depth];
        _lengths[_depth] = count;
        if (known >= 0 && known != count)
        {
            Refuse($"has rows of {known} and of {count} values. Make them equally long.");
        }
    }

    public void Add(double number)
    {
        _hasNumbers |= !double.IsNaN(number);
        Append(double.IsNaN(number) ? double.NaN : number);
    }

    public void Add(object? value)
    {
        switch (value)
        {
            case null or DBNull or "":
                Add(double.NaN);
                break;
            case bool truth:
                Add(truth ? 1 : 0);
                break;
            case long and (> LargestExactInteger or < -LargestExactInteger) or ulong and > LargestExactInteger:
                _longIntegers[_values.Count] = Convert.ToString(value, CultureInfo.InvariantCulture)!;
                Add(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case double or float or decimal or int or long or short or byte or uint or ulong or ushort or sbyte:
                Add(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case string or char or Enum or Guid:
                AddText(value.ToString()!);
                break;
            case DateOnly day:
                Add(day.ToDateTime(TimeOnly.MinValue));
                break;
            case DateTimeOffset moment:
                Add(moment.UtcDateTime);
                break;
            case DateTime moment:
                AddText(SheetCellWriter.Moment(moment));
                break;
            case TimeSpan duration:
                AddText(XmlConvert.ToString(duration));
                break;
            default:
                Refuse($"holds a {value.GetType().Name}. Give numbers, texts, enums or dates.");
                break;
        }
    }

    public void Refuse(string fault) => _fault ??= fault;

    /// <exception cref="InputException">It is ragged, or holds what is neither all numbers nor all text.</exception>
    public DataColumn Column(string source)
    {
        lock (_building)
        {
            return _column ??= _fault is null ? Build() : throw new InputException(source, $"{Name} {_fault}");
        }
    }

    private void AddText(string text)
    {
        _texts.TryAdd(text, _texts.Count);
        Append(_texts[text]);
    }

    private void Append(double value)
    {
        _values.Add(value);
        if ((_depthOfValues ??= _depth) != _depth || _depth < _lengths.Count)
        {
            Refuse("mixes single values with lists. Make its rows equally long.");
        }
        else if (_hasNumbers && _texts.Count > 0)
        {
            Refuse($"mixes numbers with text, such as \"{_texts.Keys.First()}\". Use null for a missing value.");
        }
    }

    private void AddNested(object? value)
    {
        if (_depth > MostDimensions)
        {
            Refuse($"has more than {MostDimensions} dimensions.");
        }
        else if (value is IEnumerable<double> numbers)
        {
            AddList(numbers, Add);
        }
        else if (value is Array { Rank: > 1 } block)
        {
            AddBlock(block, block.GetEnumerator());
        }
        else if (value is IEnumerable items and not string)
        {
            AddList(items.Cast<object?>(), AddNested);
        }
        else
        {
            Add(value);
        }
    }

    private void AddBlock(Array block, IEnumerator elements, int dimension = 0)
    {
        if (dimension < block.Rank)
        {
            AddList(Enumerable.Range(0, block.GetLength(dimension)), _ => AddBlock(block, elements, dimension + 1));
        }
        else
        {
            elements.MoveNext();
            Add(elements.Current);
        }
    }

    private void AddList<T>(IEnumerable<T> items, Action<T> add)
    {
        BeginList();
        var count = 0;
        foreach (var item in items)
        {
            add(item);
            count++;
        }

        EndList(count);
    }

    private DataColumn Build()
    {
        double[] values = [.. _values];
        if (_longIntegers.Count > 0)
        {
            SpellIntegers(values);
        }

        var column = _texts.Count == 0
            ? new(Name, values)
            : Levels.Column(Name, values, [.. _texts.OrderBy(text => text.Value).Select(text => text.Key)], new('.'));
        return new(Name, column.Values, column.Levels)
        {
            LevelNumbers = column.LevelNumbers,
            Shape = _lengths.Count > 1 ? _lengths : null,
        };
    }

    private void SpellIntegers(double[] values)
    {
        foreach (var i in Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i])))
        {
            var text = _longIntegers.GetValueOrDefault(i) ?? values[i].ToString("G17", CultureInfo.InvariantCulture);
            _texts.TryAdd(text, _texts.Count);
            values[i] = _texts[text];
        }
    }
}
