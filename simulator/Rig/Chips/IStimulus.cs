namespace Alidade.Simulator.Rig.Chips;

/// <summary>What the world does to the chips. Each call is one sample, with every error and noise already in it.</summary>
public interface IStimulus
{
    long NowMicroseconds { get; }

    /// <summary>Lets virtual time pass, as a transfer or a conversion does.</summary>
    void Spend(long microseconds);

    /// <summary>The angle under a read head before the chip rounds it. Lines 0 and 1 are horizontal, 2 and 3 vertical.</summary>
    double HeadDegrees(int selectLine);

    /// <summary>The tilt sensor's acceleration in g along its own axes. Level is (0, 0, 1), and a raised axis reads positive.</summary>
    (double X, double Y, double Z) Acceleration();

    /// <summary>What the barometer's element feels, before the chip's own noise and rounding.</summary>
    (double Pascals, double DieCelsius, double HumidityPercent) Air();
}
