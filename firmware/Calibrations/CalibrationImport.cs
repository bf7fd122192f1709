using System;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>Gathers the lines of an export, in any order. Nothing changes until all are there and their CRC holds.</summary>
    internal sealed class CalibrationImport
    {
        private const int MaxParts = 28;
        private const int PartLength = CalibrationExport.BytesPerPart;

        private string _id = "";
        private byte[]? _bytes;
        private int _length;
        private int _missing;

        public Command[] All() => new Command[]
        {
            new(CalibrationExport.LineWord, "id:text part:count of:count data:text", "Take in one line of cal export", Take),
        };

        private static RefusalException Damaged(string what) =>
            new(ErrorCode.Damaged, what + " Nothing was changed. Send the lines again just as cal export printed them.");

        private static byte[] Slice(byte[] bytes, int start, int count)
        {
            byte[] slice = new byte[count];
            Array.Copy(bytes, start, slice, 0, count);
            return slice;
        }

        private static byte[] FromHex(string text)
        {
            const string Digits = "0123456789abcdef";
            byte[] bytes = new byte[text.Length / 2];
            for (int i = 0; i < bytes.Length; i++)
            {
                int high = Digits.IndexOf(text[2 * i]);
                int low = Digits.IndexOf(text[(2 * i) + 1]);
                if (high < 0 || low < 0)
                    throw Damaged("This line's data is not hexadecimal.");
                bytes[i] = (byte)((high << 4) | low);
            }

            return bytes;
        }

        // A wiped instrument has the default settings, which say nothing of what is fitted unless such a chip answers.
        private static bool CouldBeFor(Fieldwork field, Settings wanted)
        {
            Settings now = field.Settings;
            if (wanted.EncoderSignature() == now.EncoderSignature())
                return true;
            CalibrationRecord calibration = field.Corrector.Calibration;
            bool isBlank = now.EncoderSignature() == new Settings().EncoderSignature()
                && !Maybe.Has(calibration.HzSd) && !Maybe.Has(calibration.VSd) && !Maybe.Has(calibration.IndexSd);
            return isBlank && (wanted.Encoder == now.Encoder || !field.Sensors.Hz.Read());
        }

        private static Work Load(Fieldwork field, byte[] bytes, int length)
        {
            int settingsLength = bytes[0];
            if (settingsLength >= length)
                throw Damaged("These lines hold no calibration.");
            var settings = new Settings();
            var calibration = new CalibrationRecord();
            settings.Unpack(Slice(bytes, 1, settingsLength));
            calibration.Unpack(Slice(bytes, 1 + settingsLength, length - 1 - settingsLength));
            return Work.Later(() =>
            {
                if (1 + settings.Pack().Length + calibration.Pack().Length != length)
                    throw new RefusalException(
                        ErrorCode.NotReady, "This export is from a newer firmware. Nothing was changed. Update the firmware.");
                if (calibration.Encoders != settings.EncoderSignature())
                    throw Damaged("These settings and this calibration do not belong together.");
                if (!CouldBeFor(field, settings))
                {
                    throw new RefusalException(
                        ErrorCode.CheckFailed,
                        "This calibration is for the encoders " + calibration.Encoders + ", and this instrument has "
                        + field.Settings.EncoderSignature()
                        + ". Nothing was changed. Send this instrument's own export, or correct the settings.");
                }

                return CalibrationCommands.Adopt(field, settings, calibration);
            });
        }

        private Work? Take(Call call)
        {
            int parts = call.Args.Integer("of", 1, MaxParts, 1);
            int part = call.Args.Integer("part", 1, parts, 1) - 1;
            string id = Letters.Lower(call.Args.Name("id"));
            string text = Letters.Lower(call.Args.Name("data"));
            if (text.Length % 2 != 0 || text.Length > 2 * PartLength || (part < parts - 1 && text.Length < 2 * PartLength))
                throw Damaged("This line's data has the wrong length.");
            byte[] data = FromHex(text);
            if (_bytes == null || id != _id || _bytes.Length != parts * PartLength)
            {
                _id = id;
                _bytes = new byte[parts * PartLength];
                _missing = (1 << parts) - 1;
            }

            Array.Copy(data, 0, _bytes, part * PartLength, data.Length);
            _missing &= ~(1 << part);
            if (part == parts - 1)
                _length = (part * PartLength) + data.Length;
            if (_missing != 0)
            {
                int next = 0;
                while ((_missing & (1 << next)) == 0)
                    next++;
                call.Report.Begin("waiting").Integer("part", next + 1).Integer("of", parts)
                    .Text("text", "Nothing is loaded until every line is sent.").End();
                return null;
            }

            byte[] bytes = _bytes;
            _bytes = null;
            if (Letters.Lower(CalibrationExport.IdOf(bytes, _length)) != id)
                throw Damaged("A line was altered, so the check sum fails.");
            return Work.Later(() => Load(call.Field, bytes, _length));
        }
    }
}
