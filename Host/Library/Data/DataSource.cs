using System.Collections;
using System.Data;
using System.Reflection;
using Poise.Hosting.Data;

namespace Poise.Hosting;

/// <summary>Makes a target's <c>data</c> from what an app holds. The values are copied at once.</summary>
/// <remarks>
/// Numbers stay numbers, and a <see cref="bool"/> is 0 or 1. Texts, enums, dates and <see cref="Guid"/>s are
/// categories. Null, <see cref="DBNull"/>, NaN and the empty text are missing values.
/// </remarks>
public static class DataSource
{
    private const string Name = "the data";

    /// <summary>A row for each record, and a column for each public property or field of its type.</summary>
    /// <typeparam name="T">A record, class, struct or anonymous type.</typeparam>
    public static IDataSource FromRecords<T>(IEnumerable<T> records)
        where T : notnull
    {
        var members = Members(typeof(T));
        return Table([.. members.Select(member => member.Name)], records, (record, i) => members[i].Get(record));
    }

    /// <summary>Named numbers, sequences and matrices, which need not be equally long.</summary>
    /// <param name="arrays">An object such as <c>new { n = 8, y, X }</c>, or a dictionary.</param>
    public static IDataSource FromArrays(object arrays) => new ArraySource(
        Name,
        arrays is IDictionary named
            ? [.. named.Keys.Cast<object>().Select(key => ArrayBuilder.Of($"{key}", named[key]))]
            : [.. Members(arrays.GetType()).Select(member => ArrayBuilder.Of(member.Name, member.Get(arrays)))]);

    /// <summary>The rows of a table that are not deleted.</summary>
    public static IDataSource FromTable(DataTable table)
    {
        using var reader = table.CreateDataReader();
        return FromReader(reader);
    }

    /// <summary>The remaining rows of a reader's current result. The caller still owns the reader.</summary>
    public static IDataSource FromReader(IDataReader reader) =>
        Table([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)], Rows(reader), (row, i) => row[i]);

    private static IEnumerable<IDataRecord> Rows(IDataReader reader)
    {
        while (reader.Read())
        {
            yield return reader;
        }
    }

    private static ArraySource Table<TRow>(string[] names, IEnumerable<TRow> rows, Func<TRow, int, object?> cell)
    {
        var columns = Array.ConvertAll(names, name => new ArrayBuilder(name));
        var isEmpty = true;
        foreach (var row in rows)
        {
            isEmpty = false;
            for (var i = 0; i < columns.Length; i++)
            {
                columns[i].Add(cell(row, i));
            }
        }

        return isEmpty ? throw new InputException(Name, "has no rows.") : new(Name, columns);
    }

    private static List<(string Name, Func<object, object?> Get)> Members(Type type)
    {
        const BindingFlags Visible = BindingFlags.Instance | BindingFlags.Public;
        List<(string, Func<object, object?>)> members =
        [
            .. from property in type.GetProperties(Visible)
               where property.GetMethod is { IsPublic: true } && property.GetIndexParameters() is []
               select (property.Name, (Func<object, object?>)property.GetValue),
            .. type.GetFields(Visible).Select(field => (field.Name, (Func<object, object?>)field.GetValue)),
        ];
        return members.Count > 0 && !type.IsAssignableTo(typeof(IEnumerable))
            ? members
            : throw new InputException(
                Name, $"{type.Name} has no members that name columns. Use one like new {{ x, y }}.");
    }
}
