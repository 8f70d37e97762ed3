namespace Bess.Optimization.MarketData;

/// <summary>The order of the numbers in a date that does not start with a year of four digits.</summary>
public enum DateOrder
{
    /// <summary><c>dmy</c>: 01/02/2024 is 1 February.</summary>
    DayFirst,

    /// <summary><c>mdy</c>: 01/02/2024 is 2 January.</summary>
    MonthFirst,

    /// <summary><c>ymd</c>: 24/02/01 is 1 February 2024.</summary>
    YearFirst,
}

/// <summary>The mark before the fraction of a number. The other mark may group thousands.</summary>
public enum DecimalMark
{
    /// <summary><c>point</c>: 1,234.5.</summary>
    Point,

    /// <summary><c>comma</c>: 1.234,5.</summary>
    Comma,
}

/// <summary>Which end of its interval a time marks.</summary>
public enum StampPosition
{
    /// <summary><c>start</c>: 01:00, or hour 1, is the hour from 01:00 to 02:00.</summary>
    Start,

    /// <summary><c>end</c>: 01:00, or hour 1, is the hour from midnight to 01:00.</summary>
    End,
}

/// <summary>What to keep of several values for one instant in one file.</summary>
public enum DuplicateRule
{
    /// <summary><c>first</c>: the one nearest the top of the file.</summary>
    First,

    /// <summary><c>last</c>: the one nearest the bottom.</summary>
    Last,

    /// <summary><c>mean</c>: their mean.</summary>
    Mean,
}
