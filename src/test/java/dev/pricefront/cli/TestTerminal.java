package dev.pricefront.cli;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;

/** Lets tests in other packages run a command in this JVM. */
public final class TestTerminal {
  private TestTerminal() {}

  /** Returns the exit status. Standard output and standard error both go to {@code output}. */
  public static int run(
      Map<String, String> variables,
      Path folder,
      Clock clock,
      String input,
      Writer output,
      String... arguments) {
    var writer = new PrintWriter(output, true);
    var reader = new BufferedReader(new StringReader(input));
    return Main.run(new Terminal(variables, folder, clock, reader, writer, writer), arguments);
  }
}
