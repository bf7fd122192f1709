using Alidade.Numerics;

namespace Alidade.Commands
{
    /// <summary>
    /// One key of a usage such as <c>id:name ?hi:length</c>, where <c>?</c> marks it optional. A kind is name, text, number,
    /// count, length, angle, pressure, celsius, flag, time or list, or else words to choose from, as in <c>on|off</c>.
    /// </summary>
    public sealed class Parameter
    {
        private Parameter(string entry)
        {
            int colon = entry.IndexOf(':');
            IsOptional = entry[0] == '?';
            Key = IsOptional ? entry.Substring(1, colon - 1) : entry.Substring(0, colon);
            Kind = entry.Substring(colon + 1);
        }

        public string Key { get; }

        public string Kind { get; }

        public bool IsOptional { get; }

        public static Parameter[] Parse(string usage)
        {
            usage = Letters.Trim(usage);
            string[] entries = usage.Length == 0 ? new string[0] : usage.Split(' ');
            var parameters = new Parameter[entries.Length];
            for (int i = 0; i < entries.Length; i++)
                parameters[i] = new Parameter(entries[i]);
            return parameters;
        }

        /// <summary>A usage as the help shows it: <c>id=NAME [hi=LENGTH]</c>.</summary>
        public static string Describe(string usage)
        {
            Parameter[] parameters = Parse(usage);
            string text = "";
            for (int i = 0; i < parameters.Length; i++)
            {
                Parameter parameter = parameters[i];
                string kind = parameter.Kind == "flag" ? "yes|no" : parameter.Kind.IndexOf('|') >= 0 ? parameter.Kind : Letters.Upper(parameter.Kind);
                string pair = parameter.Key + "=" + kind;
                text += (i == 0 ? "" : " ") + (parameter.IsOptional ? "[" + pair + "]" : pair);
            }

            return text;
        }
    }
}
