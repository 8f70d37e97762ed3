using System.IO.Compression;
using System.IO.Hashing;

namespace Bess.Optimization.Tests;

public class PolicyFileTests
{
    /// <summary>What version-1.policy was solved for, and version-2.policy with a cell.</summary>
    private const string Tiny =
        "Resolution:StepMinutes=120 Resolution:StateOfChargePoints=5 Resolution:HealthSlices=2 Prices:Points=5 "
        + "Prices:HalfWidth=20 "
        + "Prices:Zone=Europe/Berlin Battery:MaxChargeCRate=0.25 Battery:MaxDischargeCRate=0.25 "
        + "Economics:BuyFeePerMegawattHour=1";

    private static readonly byte[] Saved = Bytes(Cases.PaperWith(Tiny).Solve().Policy);

    [SeededProperty(MaxTest = 15)]
    public void A_loaded_policy_decides_as_the_saved_one_did_without_its_models(int seed)
    {
        Random random = new(seed);
        PlugIns? plugIns = random.Pick(
            null,
            new PlugIns { Circuit = new Circuit(move => 200 * move.CRate, move => move.CRate <= 1.2 - move.StateOfCharge) });
        Policy saved = Cases.RandomCoarse(random).With("Prices:Zone=-05:00").Solve(plugIns).Policy;

        var loaded = Policy.Load(new MemoryStream(Bytes(saved)));

        Assert.Equal(Decisions(saved), Decisions(loaded));
        Assert.Equal(Bytes(saved), Bytes(loaded));
        Assert.Equal(plugIns is null, loaded.Scenario is not null);
    }

    [Fact]
    public void The_papers_policy_is_under_five_megabytes() => Assert.InRange(Bytes(Cases.Paper.Policy).Length, 1, 5_000_000);

    [Fact]
    public void A_file_of_format_version_1_opens_whole()
    {
        var policy = Policy.Load(Path.Combine(AppContext.BaseDirectory, "Policies", "version-1.policy"));

        Assert.Equal(
            (TimeSpan.FromHours(2), "Europe/Berlin", 0.3),
            (policy.Step, policy.Zone?.Id, policy.RetirementCapacityLoss));
        Assert.Equivalent(Cases.PaperWith(Tiny), policy.Scenario, strict: true);
        Assert.Equal(Decisions(Cases.PaperWith(Tiny).Solve().Policy), Decisions(policy), (a, b) =>
            Math.Abs(a.GridKilowatts - b.GridKilowatts) < 1e-9);
    }

    [Fact]
    public void A_file_of_format_version_2_opens_whole()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "Policies", "version-2.policy");
        Scenario scenario = Cases.PaperWith($"{Tiny} Cell:Model=NmcPouch50Ah Economics:DiscountRatePerYear=0.08");
        Policy policy = Policy.Load(path), solved = scenario.Solve().Policy;

        Assert.Equal(2, File.ReadAllBytes(path)[8]);
        Assert.Equivalent(scenario, policy.Scenario, strict: true);
        Close.Relative(solved.ExpectedLosses(0.2).Calendar, policy.ExpectedLosses(0.2).Calendar, 0.02);
        Close.Relative(solved.DosePrices(0.2).Calendar, policy.DosePrices(0.2).Calendar, 0.02);
        Close.Relative(solved.DosePrices(0.2).Cycling, policy.DosePrices(0.2).Cycling, 0.02);

        // A cell's prices of wear are settled to 2 %, so another solver may decide a few near ties otherwise.
        IEnumerable<double> differences = Decisions(solved).Zip(Decisions(policy), (a, b) => a.GridKilowatts - b.GridKilowatts);
        Assert.InRange(differences.Count(difference => Math.Abs(difference) > 1e-9), 0, 10);
    }

    [Fact]
    public void A_stream_that_cannot_seek_is_read_too()
    {
        using MemoryStream packed = new();
        using (GZipStream packer = new(packed, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write(Saved);
        }

        packed.Position = 0;
        Assert.Equal(Saved, Bytes(Policy.Load(new GZipStream(packed, CompressionMode.Decompress))));
    }

    [Fact]
    public void A_cut_altered_newer_or_foreign_file_is_refused_with_the_reason()
    {
        Refusal.Says(() => Load(Saved[..^1]), "cut short");
        Refusal.Says(() => Load(Saved[..10]), "cut short");
        Refusal.Says(() => Load([.. Saved, 0]), "longer");
        Refusal.Says(() => Load([.. Saved[..900], (byte)~Saved[900], .. Saved[901..]]), "checksum");
        Refusal.Says(() => Load([.. Saved[..8], 3, .. Saved[9..]]), "version 3", "Upgrade");
        Refusal.Says(() => Load("timestamp,price"u8.ToArray()), "not a policy file");
        Refusal.Says(() => Load([]), "not a policy file");
        Refusal.Says(() => Policy.Load("no-such.policy"), "no such file");
    }

    [SeededProperty(MaxTest = 500)]
    public void Random_damage_is_refused_without_a_large_allocation(int seed, long moreSeed)
    {
        byte[] damaged = Damage(new(seed + (1000 * (int)moreSeed)));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Throws<InvalidInputException>(() => Load(damaged));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [SeededProperty(MaxTest = 500)]
    public void Damage_under_a_right_checksum_gives_no_crash(int seed, long moreSeed)
    {
        byte[] damaged = Damage(new(seed + (1000 * (int)moreSeed)));
        XxHash64.Hash(damaged.AsSpan(0, damaged.Length - 8)).CopyTo(damaged, damaged.Length - 8);

        Exception? error = Record.Exception(() =>
            Assert.All(Decisions(Load(damaged), 20), decision => Assert.InRange(decision.NextStateOfCharge, 0, 1)));

        Assert.True(error is null or InvalidInputException, error?.ToString());
    }

    private static byte[] Damage(Random random)
    {
        byte[] damaged = [.. Saved];
        damaged[random.Next(random.Pick(24, 1000, damaged.Length))] ^= (byte)random.Next(1, 256);
        return random.Next(5) == 0 ? damaged[..random.Next(8, damaged.Length)] : damaged;
    }

    private static Policy Load(byte[] bytes) => Policy.Load(new MemoryStream(bytes));

    private static byte[] Bytes(Policy policy)
    {
        using MemoryStream stream = new();
        policy.Save(stream);
        return stream.ToArray();
    }

    private static Decision[] Decisions(Policy policy, int count = 1000)
    {
        Random random = new(7);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    policy.Decide(
                        Cases.Monday.AddDays(365 * random.NextDouble()),
                        80 * random.NextDouble(),
                        random.NextDouble(),
                        0.3 * random.NextDouble())),
        ];
    }
}
