package dev.pricefront.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pricefront.gateway.stripe.importing.AccountImport;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Copy;
import dev.pricefront.site.files.BundledSite;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.files.SiteScaffold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Currency;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description =
        "Writes a site from the Products and Prices in Stripe. Changes nothing there, and overwrites nothing.")
final class ImportCommand implements Callable<Integer> {
  private static final String COPY = Copy.fileOf(Locale.ENGLISH);

  private final Terminal terminal;

  @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "Default: the site folder.")
  private @Nullable String target;

  @Option(
      names = "--currency",
      paramLabel = "CODE",
      description = "The site's default currency. Default: that of most Products.")
  private @Nullable Currency currency;

  @Option(
      names = "--product",
      paramLabel = "ID",
      split = ",",
      description = "Import only these Products.")
  private Set<String> products = new HashSet<>();

  ImportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var settings = terminal.settings();
    var folder = target == null ? settings.siteFolder() : settings.environment().resolve(target);
    checkFree(folder);
    if (settings.environment().secret("STRIPE_SECRET_KEY").isEmpty()) {
      throw new OperatorException(
          "STRIPE_SECRET_KEY is not set. For import, a restricted key that may read Products and Prices is enough.");
    }
    var out = terminal.out();
    try (var stripe = terminal.stripe()) {
      var result = AccountImport.read(stripe, Optional.ofNullable(currency), products);
      result.report().forEach(out::println);
      var files =
          result
              .files()
              .orElseThrow(
                  () ->
                      new OperatorException(
                          "Stripe has nothing to import in "
                              + stripe.mode()
                              + " mode, so nothing was written. To begin with an example, run \"init\"."));
      write(folder, files);
      out.println(
          "\nThe site is in "
              + folder
              + ", and sells the Prices of "
              + stripe.mode()
              + " mode with no \"apply\".");
      out.println(
          "Set site.name in pricing.yml, remove the plans that you do not sell there, and edit "
              + COPY
              + ".");
      return 0;
    }
  }

  private static void checkFree(Path folder) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    var taken =
        new SiteFolder(folder)
            .pricingFile()
            .or(() -> Optional.of(folder.resolve(COPY)).filter(Files::exists));
    if (taken.isPresent()) {
      throw new OperatorException(
          taken.get()
              + " exists, and import overwrites nothing. Name a new folder, as in \"import my-site\".");
    }
  }

  private static void write(Path folder, AccountImport.Texts files) {
    try {
      Files.createDirectories(folder.resolve(Copy.FOLDER));
      Files.writeString(
          folder.resolve(COPY), files.copy() + interfaceCopy(), StandardOpenOption.CREATE_NEW);
      Files.writeString(
          folder.resolve(SiteFiles.PRICING), files.pricing(), StandardOpenOption.CREATE_NEW);
      SiteScaffold.writeInto(folder);
    } catch (IOException e) {
      throw new OperatorException("Cannot write into " + folder + ": " + Disk.reason(e) + ".", e);
    }
  }

  /** The jar's own wording of buttons and notices, to edit as in a site that {@code init} wrote. */
  private static String interfaceCopy() {
    return new String(requireNonNull(BundledSite.files().get(COPY)), UTF_8)
        .lines()
        .filter(Copy::isInterface)
        .collect(
            joining(
                "\n",
                "\n# The interface. A key that you remove falls back to this wording.\n",
                "\n"));
  }
}
