package dev.pricefront.cli;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.files.SiteScaffold;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes the editable files into a folder. Overwrites nothing.")
final class InitCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "Default: the site folder.")
  private @Nullable String target;

  @Option(
      names = "--example",
      paramLabel = "NAME",
      completionCandidates = ExampleNames.class,
      description = "Begin with another kind of price list: ${COMPLETION-CANDIDATES}.")
  private Optional<String> example = Optional.empty();

  static final class ExampleNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SiteScaffold.EXAMPLES.iterator();
    }
  }

  InitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var settings = terminal.settings();
    var folder = target == null ? settings.siteFolder() : settings.environment().resolve(target);
    try {
      var written =
          example.isPresent()
              ? SiteScaffold.writeExample(example.get(), folder)
              : SiteScaffold.writeInto(folder);
      written.forEach(name -> terminal.out().println("wrote " + name));
      terminal
          .out()
          .println(
              written.isEmpty()
                  ? "Nothing to write: " + folder + " already has every file."
                  : "The site is in " + folder + ". Begin with pricing.yml and templates/copy.");
      return 0;
    } catch (IOException e) {
      throw new OperatorException("Cannot write into " + folder + ": " + Disk.reason(e) + ".", e);
    }
  }
}
