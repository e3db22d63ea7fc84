package dev.pricefront.app.jvm;

import com.ibm.icu.number.NumberFormatter;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.DateFormat;
import com.ibm.icu.text.LocaleDisplayNames;
import com.ibm.icu.text.NumberFormat;
import com.ibm.icu.util.LocaleMatcher;
import com.ibm.icu.util.MeasureUnit;
import dev.pricefront.money.Country;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.visitor.IpAddresses;
import dev.pricefront.web.templates.Templates;
import java.lang.invoke.MethodHandles;
import java.util.Locale;

/**
 * Loads the slow libraries side by side. Most of a start is class loading, which would otherwise
 * happen one library after another as each is first used. Nothing depends on this work.
 *
 * <p>No task here may use a logger: SLF4J prints a warning if one is used while another thread is
 * still setting logging up.
 */
public final class Preloader {
  private Preloader() {}

  /** What it takes to read a site and render its pages. */
  public static void startForCheck() {
    start(Preloader::bundledSite);
    start(Preloader::formats);
    start(Preloader::json);
  }

  public static void startForServe() {
    startForCheck();
    start(Preloader::ipAddresses);
  }

  private static void start(Runnable task) {
    Threads.named("preload").newThread(task).start();
  }

  private static void bundledSite() {
    initialize(Templates.class);
    initialize(CopyReader.class);
  }

  private static void formats() {
    initialize(Country.class);
    var english = Locale.ENGLISH;
    LocaleMatcher.builder().addSupportedLocale(english).build().getBestLocale(english);
    NumberFormat.getCurrencyInstance(english).format(1);
    NumberFormatter.withLocale(english).unit(MeasureUnit.PERCENT).format(1);
    LocaleDisplayNames.getInstance(english).localeDisplayName(english);
    DateFormat.getInstanceForSkeleton(DateFormat.YEAR_ABBR_MONTH_DAY, english);
    Collator.getInstance(english);
  }

  private static void json() {
    Json.parse(Json.write(Json.object().put("name", "value")));
  }

  private static void ipAddresses() {
    IpAddresses.parse("127.0.0.1");
  }

  private static void initialize(Class<?> type) {
    try {
      MethodHandles.lookup().ensureInitialized(type);
    } catch (IllegalAccessException e) {
      throw new IllegalArgumentException(type + " is not public", e);
    }
  }
}
