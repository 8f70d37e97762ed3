using Bess.Optimization.Cli;

Rehearsal.Start(args);

using CancellationTokenSource interrupt = new();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl+C stops the work in good order; a second one ends the process.
    press.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

return Tool.Run(args, new Terminal(Console.Out, Console.Error, showsProgress: !Console.IsErrorRedirected), interrupt.Token);
