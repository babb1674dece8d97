namespace Poise;

/// <summary>A table of data. As an option's type it takes the path of a CSV file, which the host decodes and parses.</summary>
public interface IDataSource
{
    /// <summary>What messages call it: the file's name.</summary>
    string Name { get; }

    /// <summary>The columns' names, in order.</summary>
    IReadOnlyList<string> ColumnNames { get; }

    /// <summary>Reads some columns, in the order asked for. A name in another letter case is accepted when only one column fits.</summary>
    /// <exception cref="InputException">A column is unknown, or a cell cannot be read.</exception>
    IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns);

    /// <summary>The line of the file that holds a row of the last <see cref="Read"/>, for messages. Rows count from 0 and lines from 1.</summary>
    long LineOf(int row);
}
