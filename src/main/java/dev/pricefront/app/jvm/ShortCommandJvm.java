package dev.pricefront.app.jvm;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Runs a short command in a second JVM that is set up to start quickly, since a jar cannot set JVM
 * options for itself. The optimizing compiler, for one, takes half the CPU time of {@code check},
 * which ends before the faster code is of any use.
 *
 * <p>This class has no lambda, because a JVM is slow to set up its first one.
 */
public final class ShortCommandJvm {
  private static final String COMPILER_LEVEL = "-XX:TieredStopAtLevel=";

  private ShortCommandJvm() {}

  /** The command's exit status, or nothing if the caller should run it in this JVM. */
  public static OptionalInt run(Class<?> main, String... args) throws InterruptedException {
    var options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    for (var option : options) {
      if (keepsThisJvm(option)) {
        return OptionalInt.empty();
      }
    }
    var classPath = System.getProperty("java.class.path");
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(quickOptions(options, classPath));
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(args));
    var builder = new ProcessBuilder(command).inheritIO();
    // The options in these variables are on the command line already, and must not apply twice.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().remove("JDK_JAVA_OPTIONS");
    builder.environment().remove("_JAVA_OPTIONS");
    try {
      var process = builder.start();
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread() {
                @Override
                public void run() {
                  process.destroy();
                }
              });
      return OptionalInt.of(process.waitFor());
    } catch (IOException e) {
      return OptionalInt.empty();
    }
  }

  /** The given options come last, so that they override these. */
  static List<String> quickOptions(List<String> given, String classPath) {
    var options = new ArrayList<String>();
    options.add(COMPILER_LEVEL + 1);
    // Loading the classes would otherwise set off a full collection.
    options.add("-XX:MetaspaceSize=96m");
    var all = String.join(" ", given);
    // A JVM refuses to start with two collectors.
    if (!all.contains("GC")) {
      options.add("-XX:+UseSerialGC");
    }
    var archive = classPath.substring(0, Math.max(0, classPath.lastIndexOf(".jar"))) + ".jsa";
    if (classPath.endsWith(".jar") && new File(archive).isFile() && !all.contains("Archive")) {
      // Java ignores an archive of another jar or another Java, and need not warn of that.
      options.addAll(List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off"));
    }
    options.addAll(given);
    return options;
  }

  /**
   * Whether this option rules out a second JVM. A compiler level means that this is the second one,
   * or that the user chose it. An agent or JMX may hold a port that two JVMs cannot share.
   */
  private static boolean keepsThisJvm(String option) {
    return option.startsWith(COMPILER_LEVEL)
        || option.startsWith("-agent")
        || option.startsWith("-javaagent")
        || option.startsWith("-Dcom.sun.management");
  }
}
