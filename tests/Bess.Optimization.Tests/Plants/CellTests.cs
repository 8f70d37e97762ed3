using Bess.Optimization.Degradation;
using Microsoft.Extensions.DependencyInjection;

namespace Bess.Optimization.Tests;

public class CellTests
{
    private const string HalfC = "Battery:MaxChargeCRate=0.5 Battery:MaxDischargeCRate=0.5 Degradation:EndOfLifeCapacityLoss=0.2";

    [Theory]
    [InlineData("LfpSony3Ah", 22.1138, 5719.7)]
    [InlineData("LfpPrismatic250Ah", 247.297, 3395.0)]
    [InlineData("NmcPouch50Ah", 17.0153, 4232.0)]
    [InlineData("ncapanasonic3ah", 25.4445, 5161.9)]
    public void Each_cell_has_the_lives_of_an_independent_implementation(string cell, double years, double cycles)
    {
        var figures = BatteryFigures.Measure(Cases.PaperWith($"Cell:Model={cell} Cell:Celsius=35 {HalfC}"), new());

        // To the last digit given.
        Assert.Equal(years, figures.CalendarLifeYears, years > 100 ? 5e-4 : 5e-5);
        Assert.Equal(cycles, figures.CycleLife, 0.05);
    }

    [Fact]
    public void A_datasheet_scales_a_cell()
    {
        CellOptions cell = Cases.PaperWith($"Cell:Model=LfpSony3Ah {HalfC} Datasheet:CalendarLifeYears=20")
            .With("Datasheet:CycleLife=8000")
            .WithDatasheetApplied().Cell;

        Close.Relative(1.105688, cell.CalendarScale ?? 0, 1e-6);
        Close.Relative(0.544298, cell.CyclingScale ?? 0, 1e-6);
    }

    [SeededProperty(MaxTest = 20)]
    public void A_cell_ages_as_its_formulas_say_on_the_cycles_of_ordinary_rainflow_counting(int seed)
    {
        Random random = new(seed);
        string name = random.Pick([.. MeasuredCells.Names]);
        ICellModel cell = Assert.IsAssignableFrom<ICellModel>(MeasuredCells.Find(name));
        double[] path = [.. Enumerable.Range(0, 3000).Select(_ => random.NextDouble())];
        double celsius = random.Next(45), cRate = random.Pick(0.1, 0.7), x = 0;
        Health health = new Battery(Cases.PaperWith($"Cell:Model={name}"), new()).Law.Start(default, path[0]);

        double lost = 0;
        foreach ((double from, double to) in path.Zip(path.Skip(1)))
        {
            double hours = Math.Abs(to - from) / cRate;
            lost += health.Age(new(0, from, to, hours), celsius);
            x += hours / 24 * Math.Pow(cell.CalendarCoefficient(from, celsius), 1 / cell.CalendarExponent);
        }

        double y = RainflowTests.HalfCycles(path).Sum(depth => depth / 2 * Math.Pow(
            cell.CyclingCoefficient(Math.Max(depth, cell.LeastDepth), Math.Max(cRate, 0.2), celsius), 1 / cell.CyclingExponent));
        Close.Relative(Math.Pow(x, cell.CalendarExponent) + Math.Pow(y, cell.CyclingExponent), health.CapacityLoss, 1e-10);
        Close.Relative(health.CapacityLoss, lost, 1e-12);
    }

    [Fact]
    public void A_table_weighs_the_mean_doses_of_the_year()
    {
        OwnCell cell = new()
        {
            CyclingExponent = 1,
            Calendar = (_, celsius) => Math.Sqrt(celsius),
            Cycling = (depth, _, celsius) => depth * celsius,
        };
        Plant plant = new(Cases.Coarse("Cell:Celsius=40,10,10,10,10,10,10,10,10,10,10,10"), new() { Cell = cell });
        double mean = 10 + (30 * 31 / 365.25);

        BatteryTable table = plant.Tabulate(0.1, new(3, 5));

        // From 0.5 down to 0.3 in half an hour, as part of a cycle from empty.
        Close.Relative((3 * mean / 48) + (5 * mean * (0.25 - 0.09) / 2), table.Wear[table.IndexOf(10, -4)], 1e-10);
    }

    [Fact]
    public void A_held_cell_loses_what_an_ageing_one_does_over_a_short_time()
    {
        Plant plant = new(Cases.Coarse("Cell:Model=LfpSony3Ah"), null);
        Operation held = new(plant, new Doses(0.06, 0.04), holdHealth: true), ageing = new(plant, new Doses(0.06, 0.04));
        double[] targets = [0.4, 0.8, 0.6, 0.9, 0.5, 0.5, 0.1];

        Close.Relative(
            targets.Sum(target => ageing.Move(target, 30).CapacityLost),
            targets.Sum(target => held.Move(target, 30).CapacityLost),
            1e-3);
        Assert.Equal(0.1, held.CapacityLoss, 1e-15);
        Refusal.Says(() => new Operation(plant, new Doses(0.1, 0), holdHealth: true), "cannot be held");
    }

    [Fact]
    public void Threads_that_share_a_memo_get_the_answers_to_their_own_questions()
    {
        Memo memo = new(2, (a, b, c) => a + (100 * b) + (10_000 * c));

        Parallel.For(0, 4, thread =>
        {
            for (int i = 0; i < 100_000; i++)
            {
                Assert.True(memo.Of(i % 7, i % 3, thread) == (i % 7) + (100 * (i % 3)) + (10_000 * thread));
            }
        });
    }

    [Theory]
    [InlineData("Cell:Model=LFP", "no known cell", "LfpSony3Ah, LfpPrismatic250Ah, NmcPouch50Ah, NcaPanasonic3Ah")]
    [InlineData("Cell:Celsius=298.15", "not kelvin", "25 °C")]
    [InlineData("Cell:Celsius=20,25", "2 values", "each month")]
    [InlineData("Cell:LeastDepth=80", "Cell:LeastDepth", "percentage")]
    [InlineData("Cell:Model=NmcPouch50Ah Cell:CalendarScale=2 Datasheet:CalendarLifeYears=30", "Cell:CalendarScale", "at most")]
    [InlineData("Cell:Model=LfpSony3Ah Datasheet:CalendarLifeYears=1 Datasheet:CycleLife=8000", "at most 4383 cycles", "1 years")]
    public void A_wrong_setting_is_named(string settings, string cause, string more) =>
        Refusal.Says(() => new Plant(Cases.Coarse(settings), null), cause, more);

    [Fact]
    public void A_cell_that_gives_a_wrong_answer_is_blamed()
    {
        static Func<object> Use(OwnCell cell) => () => new Plant(Cases.Coarse(), new() { Cell = cell }).Tabulate(0.1, Doses.One);

        Refusal.Says(Use(new() { CalendarExponent = 0 }), "OwnCell.CalendarExponent is 0");
        Refusal.Says(Use(new() { Calendar = (state, _) => state }), "OwnCell gave a calendar coefficient 0 at state of charge 0");
        Refusal.Says(Use(new() { Cycling = (_, cRate, _) => cRate > 0.95 ? double.NaN : 1e-4 }), "coefficient NaN", "1 C");
        Refusal.Says(Use(new() { Cycling = (depth, _, _) => 1e-4 / depth }), "wears less in a cycle of depth 0.1");
    }

    [Fact]
    public void A_cell_and_an_ageing_model_are_not_taken_together()
    {
        Ageing ageing = new(_ => 1e-6);

        Refusal.Says(() => new Plant(Cases.Coarse("Cell:Model=LfpSony3Ah"), new() { Ageing = ageing }), "Leave out Cell:Model");
        Refusal.Says(() => new Plant(null, new() { Ageing = ageing, Cell = new OwnCell() }), "Leave out PlugIns.Cell");
    }

    [Fact]
    public void A_registered_cell_reaches_the_plug_ins()
    {
        OwnCell cell = new();
        IServiceCollection services = new ServiceCollection().AddSingleton<ICellModel>(cell);
        services.AddBessOptimization();
        using ServiceProvider provider = services.BuildServiceProvider();

        Assert.Same(cell, provider.GetRequiredService<PlugIns>().Cell);
    }
}
