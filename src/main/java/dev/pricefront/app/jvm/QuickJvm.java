package dev.pricefront.app.jvm;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Runs a short command in a second JVM that has the optimizing compiler turned off. That compiler
 * takes half the CPU time of {@code check}, which ends before the faster code is of any use, and a
 * jar cannot set JVM options for itself.
 */
public final class QuickJvm {
  private static final String COMPILER_LEVEL = "-XX:TieredStopAtLevel=";

  private QuickJvm() {}

  /** The command's exit status, or nothing if the caller should run it in this JVM. */
  public static OptionalInt run(Class<?> main, String... args) throws InterruptedException {
    var options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    if (options.stream().anyMatch(QuickJvm::keepsThisJvm)) {
      return OptionalInt.empty();
    }
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.add(COMPILER_LEVEL + 1);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    var builder = new ProcessBuilder(command).inheritIO();
    // What these hold is among the options already.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().remove("JDK_JAVA_OPTIONS");
    builder.environment().remove("_JAVA_OPTIONS");
    try {
      var process = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
      return OptionalInt.of(process.waitFor());
    } catch (IOException e) {
      return OptionalInt.empty();
    }
  }

  /** The second JVM has the level set. An agent or JMX may hold a port that two cannot share. */
  private static boolean keepsThisJvm(String option) {
    return option.startsWith(COMPILER_LEVEL)
        || option.startsWith("-agent")
        || option.startsWith("-javaagent")
        || option.startsWith("-Dcom.sun.management");
  }
}
