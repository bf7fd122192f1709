using Alidade.Commands;
using Alidade.Instrument;

namespace Alidade.Programs.Barometer
{
    public sealed class BarometerSet : CommandSet
    {
        private readonly BaseLogger _logger = new();

        public override string Programs => "aneroid-temp aneroid-scale aneroid-mercury aneroid-heights";

        public override Command[]? Family(string word) => word switch
        {
            "baro" => new Command[]
            {
                new("baro base", "?minutes:number", "Log the weather as the base, every 10 minutes or as given", _logger.Begin),
                new("baro mark", "", "On the base: read now, as the rover starts or closes beside it", _logger.Mark),
                new("baro stop", "", "End the base's log", _logger.Stop),
                new("baro send", "?loop:count", "Send the last log or loop, for the rover to take in", Exchange.Send),
                new("baro match", "?loop:count ?mark:count ?ahead:number", "Take the weather out of a loop with the other unit's record", Match),
                new("baro", Exchange.LineUsage, "Take in a line that the other unit sent", Exchange.TakeIn),
            },
            "calc" => BaroCalcCommands.All(),
            _ => null,
        };

        public override FieldProgram? Program(string name) => name switch
        {
            "aneroid-temp" => new TemperatureRun(),
            "aneroid-scale" => new ReferenceRun(false),
            "aneroid-mercury" => new ReferenceRun(true),
            "aneroid-heights" => new HeightsRun(),
            _ => null,
        };

        public override Work? Due(Fieldwork field) => _logger.Due(field);

        private static Work Match(Call call)
        {
            var records = new TwoRecords(call.Field, call.Args.Integer("loop", 0));
            Work match = records.OtherIsBase ? new BaseMatch(records, call.Args).Begin() : new LeapfrogMatch(records).Begin();
            return match.Then(() => BaroCommands.List(call.Field, records.Start.Seq));
        }
    }
}
