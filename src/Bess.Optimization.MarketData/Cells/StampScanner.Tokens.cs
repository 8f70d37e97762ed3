namespace Bess.Optimization.MarketData;

// The pieces that the grammar is made of. Each moves past what it reads.
internal ref partial struct StampScanner
{
    private int Sixtieths() => DigitsAhead() >= 2 && Digits(2) is var value and < 60 ? value : -1;

    private readonly int DigitsAhead()
    {
        int count = 0;
        while (count < rest.Length && char.IsAsciiDigit(rest[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>Reads a number of at most so many digits; -1 if there is none.</summary>
    private int Digits(int most)
    {
        (int count, int value) = (0, 0);
        for (; count < most && count < rest.Length && char.IsAsciiDigit(rest[count]); count++)
        {
            value = (value * 10) + (rest[count] - '0');
        }

        rest = rest[count..];
        return count > 0 ? value : -1;
    }

    private ReadOnlySpan<char> Letters()
    {
        int count = 0;
        while (count < rest.Length && char.IsLetter(rest[count]))
        {
            count++;
        }

        ReadOnlySpan<char> word = rest[..count];
        rest = rest[count..];
        return word;
    }

    private bool Skip(string marks)
    {
        int before = rest.Length;
        rest = rest.TrimStart(marks);
        return rest.Length < before;
    }

    private bool Take(string word)
    {
        bool found = rest is [> '9' or '-' or '/', ..] && rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        rest = found ? rest[word.Length..] : rest;
        return found;
    }

    private bool TakeBeforeDigit(string marks)
    {
        bool found = rest is [var mark, >= '0' and <= '9', ..] && marks.Contains(mark);
        rest = found ? rest[1..] : rest;
        return found;
    }
}
