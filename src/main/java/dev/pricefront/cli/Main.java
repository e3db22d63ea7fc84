package dev.pricefront.cli;

import dev.pricefront.app.jvm.Preloader;
import dev.pricefront.app.jvm.ShortCommandJvm;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.OperatorException;
import java.util.Currency;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. Exit status: 0 fine, 1 the input or a service is at fault, 2 wrong usage. */
@Command(
    name = "pricefront",
    description = "A multi-currency pricing site. With no command, it serves.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT)
public final class Main implements Callable<Integer> {
  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] args) throws InterruptedException {
    Locale.setDefault(Locale.ROOT);
    // Jetty pads its queues by this number, and would otherwise start JMX to work it out.
    System.getProperties().putIfAbsent("org.eclipse.jetty.util.referencesPerCacheLine", "16");
    var command = args.length == 0 ? "serve" : args[0];
    if (command.equals("check")) {
      var status = ShortCommandJvm.run(Main.class, args);
      if (status.isPresent()) {
        System.exit(status.getAsInt());
      }
      Preloader.startForCheck();
    } else if (command.equals("serve")) {
      Preloader.startForServe();
    }
    var terminal = Terminal.system();
    // The threads of a half-started server would otherwise hold the port, and answer nothing.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace(terminal.err());
              System.exit(1);
            });
    System.exit(execute(terminal, args));
  }

  /** With no options to parse, these two commands need not wait for picocli to load. */
  private static int execute(Terminal terminal, String[] args) throws InterruptedException {
    try {
      return switch (args.length == 0 ? "serve" : String.join(" ", args)) {
        case "serve" -> new ServeCommand(terminal).call();
        case "check" -> new CheckCommand(terminal).call();
        default -> run(terminal, args);
      };
    } catch (OperatorException e) {
      terminal.err().println(e.getMessage());
      return 1;
    }
  }

  static int run(Terminal terminal, String... args) {
    return new CommandLine(new Main(terminal))
        .addSubcommand(new ServeCommand(terminal))
        .addSubcommand(new InitCommand(terminal))
        .addSubcommand(new ImportCommand(terminal))
        .addSubcommand(new CheckCommand(terminal))
        .addSubcommand(new PullCommand(terminal))
        .addSubcommand(new PlanCommand(terminal))
        .addSubcommand(new ApplyCommand(terminal))
        .addSubcommand(new DoctorCommand(terminal))
        .addSubcommand(new SuggestCommand(terminal))
        .addSubcommand(new RatesCommand(terminal))
        .addSubcommand(new EraseCommand(terminal))
        .addSubcommand(new BackupCommand(terminal))
        .addSubcommand(new MoveCommand(terminal))
        .registerConverter(
            Currency.class,
            code ->
                Currencies.find(code)
                    .orElseThrow(
                        () ->
                            new CommandLine.TypeConversionException(
                                code + " is not a currency code")))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (!(e instanceof OperatorException)) {
                throw e;
              }
              terminal.err().println(e.getMessage());
              return 1;
            })
        .execute(args);
  }

  @Override
  public Integer call() throws InterruptedException {
    return new ServeCommand(terminal).call();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Pricefront " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
