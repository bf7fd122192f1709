using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Rig;

public sealed class FlashTests : IDisposable
{
    private readonly SimulatedFlash _flash = new();

    public void Dispose() => _flash.Dispose();

    [Fact]
    public void One_file_holds_59_blocks_less_its_skip_list_and_the_rest_is_cut_off_silently()
    {
        // littlefs: block n has a pointer for every power of two that divides n.
        int pointers = Enumerable.Range(1, 58).Sum(n => Enumerable.Range(0, 6).Count(power => n % (1 << power) == 0));
        for (int i = 0; i < 300; i++)
            _flash.Append("journal", new byte[1000], 1000);

        Assert.Equal((59 * 4096) - (4 * pointers), _flash.Length("journal"));
    }

    [Fact]
    public void Small_files_take_a_block_each()
    {
        for (int i = 0; i < 70; i++)
            _flash.Append($"f{i}", [1], 1);
        Assert.Equal(59, _flash.List().Sum(_flash.Length));

        _flash.Delete("f0");
        Assert.Equal(1, _flash.FreeBlocks);
    }

    [Fact]
    public void A_power_cut_keeps_the_first_bytes_and_stops_every_call_until_power_returns()
    {
        _flash.CutPowerAfter(5);
        _flash.Append("a", [1, 2], 2);
        _flash.Delete("a");
        Assert.Throws<PowerCutException>(() => _flash.Append("b", [3, 4, 5], 3));
        Assert.Throws<PowerCutException>(() => _flash.List());

        _flash.RestorePower();
        _flash.CutPowerAfter(0);
        Assert.Throws<PowerCutException>(() => _flash.Delete("b"));
        Assert.Equal([3, 4], Assert.Single(_flash.Snapshot()).Value);
    }

    [Fact]
    public void Dropped_writes_and_a_filled_flash_say_nothing_and_a_clone_is_apart()
    {
        _flash.DropWrites();
        _flash.Append("a", [1], 1);
        _flash.Append("a", [2], 1);
        SimulatedFlash clone = _flash.Clone();
        _flash.Fill();
        _flash.Append("a", [3], 1);
        _flash.FlipBit("a", 7);

        Assert.Equal([130], _flash.Snapshot()["a"]);
        Assert.Equal([2], clone.Snapshot()["a"]);
    }

    [Fact]
    public void A_folder_keeps_the_files_serves_one_simulator_and_loses_nothing_else_to_a_reformat()
    {
        using var scratch = new Scratch();
        string notes = scratch.Write("notes.txt", "mine");
        using (var first = new SimulatedFlash(scratch.Folder))
        {
            first.Append("a", [1, 2], 2);
            first.FlipBit("a", 8);
            Assert.Throws<InputException>(() => new SimulatedFlash(scratch.Folder));
        }

        using (var second = new SimulatedFlash(scratch.Folder))
        {
            Assert.Equal([1, 3], Assert.Single(second.Snapshot()).Value);
            second.Reformat();
        }

        Assert.Equal([notes], Directory.GetFiles(scratch.Folder));
    }
}
