package dev.pricefront.visitor;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.ipv4.IPv4Address;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads IP addresses as proxies write them. Only literals are taken, so nothing asks DNS. */
public final class IpAddresses {
  private static final int MAX_LENGTH = 80;

  private static final Pattern IPV6 =
      Pattern.compile("\\[?([\\p{XDigit}.]*:[\\p{XDigit}:.]+)(?:%[\\w.-]+)?(?:](?::\\d{1,5})?)?");

  private IpAddresses() {}

  /**
   * Takes {@code 1.2.3.4}, {@code 1.2.3.4:80}, {@code 2001:db8::1} and {@code [2001:db8::1]:80}.
   */
  public static Optional<IPAddress> parse(String written) {
    if (written.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    var text = written.strip();
    var colon = text.indexOf(':');
    if (colon == text.lastIndexOf(':')) {
      return colon < 0
          ? ipv4(text)
          : ipv4(text.substring(0, colon)).filter(a -> text.substring(colon).matches(":\\d{1,5}"));
    }
    var literal = IPV6.matcher(text);
    if (!literal.matches()) {
      return Optional.empty();
    }
    return Optional.ofNullable(new IPAddressString(literal.group(1)).getAddress())
        .map(
            a -> a.isIPv6() && a.toIPv6().isIPv4Mapped() ? a.toIPv6().getEmbeddedIPv4Address() : a);
  }

  /** By hand, as most page views need it and the library's parser is general and slow. */
  private static Optional<IPAddress> ipv4(String text) {
    var address = 0;
    var dots = 0;
    var part = -1;
    for (var i = 0; i < text.length(); i++) {
      var c = text.charAt(i);
      if (c == '.' && part >= 0) {
        address = (address << 8) | part;
        dots++;
        part = -1;
      } else if (c >= '0' && c <= '9' && part != 0 && Math.max(part, 0) * 10 + (c - '0') <= 255) {
        part = Math.max(part, 0) * 10 + (c - '0');
      } else {
        return Optional.empty();
      }
    }
    return dots == 3 && part >= 0
        ? Optional.of(new IPv4Address((address << 8) | part))
        : Optional.empty();
  }
}
