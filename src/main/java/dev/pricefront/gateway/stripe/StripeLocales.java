package dev.pricefront.gateway.stripe;

import com.ibm.icu.util.LocaleMatcher;
import com.ibm.icu.util.ULocale;
import com.stripe.param.checkout.SessionCreateParams;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Checkout's nearest locale to a page's language. */
public final class StripeLocales {
  private static final List<SessionCreateParams.Locale> SPOKEN =
      Stream.of(SessionCreateParams.Locale.values())
          .filter(locale -> locale != SessionCreateParams.Locale.AUTO)
          .toList();
  private static final LocaleMatcher MATCHER =
      LocaleMatcher.builder()
          .setSupportedLocales(
              SPOKEN.stream().map(l -> Locale.forLanguageTag(l.getValue())).toList())
          .setDirection(LocaleMatcher.Direction.ONLY_TWO_WAY)
          .build();

  private StripeLocales() {}

  /** Where Checkout lacks the language, as it does Arabic, it is left to ask the browser. */
  public static SessionCreateParams.Locale nearest(Locale language) {
    var index = MATCHER.getBestMatchResult(ULocale.forLocale(language)).getSupportedIndex();
    return index < 0 ? SessionCreateParams.Locale.AUTO : SPOKEN.get(index);
  }
}
