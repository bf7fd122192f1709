using System.CommandLine;

return new RootCommand("Alidade's desktop tool.").Parse(args).Invoke();
