package dev.pricefront.cli;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.files.SiteFolder;
import java.util.Arrays;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "pull",
    description = "Writes what was published in the editor into the site's folder.")
final class PullCommand implements Callable<Integer> {
  private final Terminal terminal;

  PullCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var settings = terminal.settings();
    var site = PublishedSite.read(terminal);
    var conflicts = site.conflicts();
    var before = site.folder().own();
    var after = site.whole().without(conflicts).files().own();
    var names = new TreeSet<>(before.keySet());
    names.addAll(after.keySet());
    names.removeIf(name -> Arrays.equals(before.get(name), after.get(name)));
    var folder = new SiteFolder(settings.siteFolder());
    for (var name : names) {
      var content = Optional.ofNullable(after.get(name));
      folder.write(name, content);
      terminal.out().println((content.isPresent() ? "Wrote " : "Removed ") + name);
    }
    if (names.isEmpty() && conflicts.isEmpty()) {
      terminal
          .out()
          .println(
              site.edits().version() == 0
                  ? "Nothing has been published in the editor. For a site on another host, set DATABASE_URL and STRIPE_SECRET_KEY as it has them."
                  : "The folder already has every published edit.");
    }
    for (var conflict : conflicts) {
      terminal.err().println("Not written: " + conflict.describe());
    }
    if (!conflicts.isEmpty()) {
      throw new OperatorException(
          "Settle each conflict in /admin/edit, or give the files the editor's value. Then pull again.");
    }
    return 0;
  }
}
