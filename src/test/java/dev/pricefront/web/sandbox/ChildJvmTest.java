package dev.pricefront.web.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Io;
import dev.pricefront.web.templates.CompiledTemplates;
import dev.pricefront.web.templates.TemplateCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each harm that a template can do, in a child that renders one small page and no site. */
class ChildJvmTest {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final String EXIT = "var jvm = Runtime.getRuntime(); jvm.exit(0);";

  @AutoClose final ChildJvm child = new ChildJvm(Patient.class);
  @TempDir Path folder;

  /** Other tests leave a browser, a database or an idle sandbox of their own. */
  private final List<ProcessHandle> others = ProcessHandle.current().children().toList();

  static final class Patient {
    public static void main(String[] args) throws IOException {
      serve(Io.HANG_LIMIT);
    }
  }

  /** Only for pages that never end, which no limit lets through. */
  static final class Impatient {
    public static void main(String[] args) throws IOException {
      serve(Duration.ofMillis(200));
    }
  }

  static List<Arguments> harms() {
    return List.of(
        arguments("\n!{" + EXIT + "}", "page.jte:2: This would stop the server"),
        arguments(
            "!{var jvm = Runtime.getRuntime(); jvm.halt(0);}",
            "page.jte: This, or a template that it uses, would stop"),
        arguments(
            "\n!{class Hidden { static { " + EXIT + " } } new Hidden();}",
            "page.jte:2: This would stop the server"),
        arguments(
            "!{var all = new java.util.ArrayList<long[]>();}\n!{while (all != null) all.add(new long[9999]);}",
            "page.jte:2: This uses up all memory"),
        arguments("\n@template.page()", "page.jte:2: This calls itself without end"),
        arguments(
            "\n!{new Thread(() -> { while (true) {} }).start();}",
            "page.jte:2: This starts a thread"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("harms")
  void aHarmfulTemplateIsNamedAndItsJvmIsGone(String page, String message) {
    var result = child.run(compile(page));

    assertThat(result.kind()).isEqualTo(JobResult.Kind.HARMFUL);
    assertThat(result.problems()).singleElement().asString().startsWith("templates/" + message);
    assertThat(children()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@for(var i = 0; i < 3; i = i * 1)@endfor",
        "!{try { new java.util.concurrent.Semaphore(0).acquire(); } catch (Exception e) {}}"
      })
  void aTemplateThatSpinsOrWaitsForEverIsEnded(String page) {
    try (var impatient = new ChildJvm(Impatient.class)) {
      assertThat(impatient.run(compile(page)).problems())
          .singleElement()
          .asString()
          .matches("templates/page.jte(:1)?: This does not finish.*");
      assertThat(children()).isEmpty();
    }
  }

  @Test
  void theLoopIsBlamedAndNotWhatItCalls() {
    var caller = new StackTraceElement("Layout", "render", "", 5);
    var loop = new StackTraceElement("Cards", "render", "", 7);
    var card = new StackTraceElement("Card", "render", "", 2);
    var furtherInLoop = new StackTraceElement("Cards", "render", "", 8);

    assertThat(TemplateWatchdog.shared(List.of(card, loop, caller), List.of(furtherInLoop, caller)))
        .containsExactly(loop, caller);
  }

  @Test
  void aProcessThatATemplateStartsIsKilled() throws IOException {
    var file = folder.resolve("pid");
    var result =
        child.run(
            compile(
                """
                !{try {
                  var pid = new ProcessBuilder("tail", "-f", "/dev/null").start().pid();
                  java.nio.file.Files.writeString(java.nio.file.Path.of("%s"), "" + pid);
                } catch (Exception e) {}}"""
                    .formatted(file)));
    var pid = Long.parseLong(Files.readString(file));

    assertThat(result.problems())
        .singleElement()
        .asString()
        .contains("page.jte", "starts a process");
    // One that is dead, but not yet reaped, has no command.
    Io.until("it is dead", () -> ProcessHandle.of(pid).flatMap(p -> p.info().command()).isEmpty());
  }

  @Test
  void theChildIsGivenNoSecret() {
    assertThat(
            List.of(
                "STRIPE_SECRET_KEY",
                "EDITOR_PASSWORD",
                "API_KEY",
                "METRICS_TOKEN",
                "DATABASE_URL",
                "REDIS_URL"))
        .allMatch(ChildCommand.WITHHELD.asMatchPredicate());
  }

  @Test
  void aTemplateMayPrintAndReadAVariableAndItsChildIsUsedAgain() {
    var page = compile("!{System.out.println(System.getenv(\"PATH\").length());}");

    assertThat(child.run(page)).isEqualTo(JobResult.PASSED);
    var first = children();
    assertThat(child.run(page)).isEqualTo(JobResult.PASSED);
    assertThat(children()).hasSize(1).isEqualTo(first);
  }

  @Test
  void theChildEndsAndClearsUpWhenTheServersEndOfItsInputCloses() throws IOException {
    var jobs = new JobFolder(Files.createDirectory(folder.resolve("jobs")));
    Files.writeString(jobs.job(), Json.write(compile("@for(var i = 0; i < 3; i = i * 1)@endfor")));
    var process = ChildCommand.of(JAVA, Patient.class, jobs).start();
    try (var input = process.getOutputStream()) {
      input.write('\n');
      input.flush();
      Io.until("the loop runs", () -> Files.exists(jobs.running()));
    }

    Io.until("it has ended", () -> !process.isAlive());
    assertThat(process.exitValue()).isZero();
    assertThat(jobs.path()).doesNotExist();
  }

  @Test
  void aChildThatNeverAnswersIsKilledAtTheWallLimit() {
    try (var hurried = new ChildJvm(JAVA, Patient.class, Duration.ZERO)) {
      assertThat(hurried.run(Map.of()).kind()).isEqualTo(JobResult.Kind.UNFINISHED);
      assertThat(children()).isEmpty();
    }
  }

  @Test
  void aChildThatCannotStartSaysWhy() {
    try (var noJava = new ChildJvm(folder.resolve("java"), Patient.class, Io.HANG_LIMIT);
        var noMain = new ChildJvm(ChildJvmTest.class)) {
      assertThatThrownBy(() -> noJava.run(Map.of()))
          .hasMessageContainingAll("second Java process", folder.resolve("java").toString());
      assertThatThrownBy(() -> noMain.run(Map.of()))
          .hasMessageContainingAll("second Java process", "status 1", "ChildJvmTest");
    }
  }

  private static void serve(Duration limit) throws IOException {
    JobRunner.serve(
        CompiledTemplates.class,
        limit,
        (templates, watchdog) -> {
          watchdog.watch(templates).render("page.jte", Map.of());
          return JobResult.PASSED;
        });
  }

  private static CompiledTemplates compile(String page) {
    return TemplateCompiler.compile(Map.of("page.jte", page));
  }

  private List<ProcessHandle> children() {
    return ProcessHandle.current().children().filter(p -> !others.contains(p)).toList();
  }
}
