return Alidade.Simulator.Cli.Tool.Run(args);
