package dev.pricefront.visitor;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads IP addresses as proxies write them. Only literals are taken, so nothing asks DNS. */
public final class Addresses {
  private static final int MAX_LENGTH = 80;
  private static final Pattern IPV4 =
      Pattern.compile("((?:0|[1-9]\\d{0,2})(?:\\.(?:0|[1-9]\\d{0,2})){3})(?::\\d{1,5})?");
  private static final Pattern IPV6 =
      Pattern.compile("\\[?([\\p{XDigit}.]*:[\\p{XDigit}:.]+)(?:%[\\w.-]+)?(?:](?::\\d{1,5})?)?");

  private Addresses() {}

  /**
   * Takes {@code 1.2.3.4}, {@code 1.2.3.4:80}, {@code 2001:db8::1} and {@code [2001:db8::1]:80}.
   */
  public static Optional<IPAddress> parse(String written) {
    if (written.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    var text = written.strip();
    var literal = (text.indexOf(':') == text.lastIndexOf(':') ? IPV4 : IPV6).matcher(text);
    if (!literal.matches()) {
      return Optional.empty();
    }
    return Optional.ofNullable(new IPAddressString(literal.group(1)).getAddress())
        .map(
            a -> a.isIPv6() && a.toIPv6().isIPv4Mapped() ? a.toIPv6().getEmbeddedIPv4Address() : a);
  }
}
