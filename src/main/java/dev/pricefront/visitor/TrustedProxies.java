package dev.pricefront.visitor;

import dev.pricefront.site.env.Environment;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the client's address behind the operator's proxies. Entries of X-Forwarded-For are counted
 * from the right, because the client can write anything at the left.
 */
public final class TrustedProxies {
  private static final int MAX_HOPS = 16;

  private final int hops;
  private final List<IPAddress> ranges;
  private final Optional<String> header;

  private TrustedProxies(int hops, List<IPAddress> ranges, Optional<String> header) {
    this.hops = hops;
    this.ranges = ranges;
    this.header = header;
  }

  public static TrustedProxies from(Environment environment) {
    var header = GeoHeaders.headerName(environment, "CLIENT_IP_HEADER");
    var trusted = environment.text("TRUSTED_PROXIES").orElse("0").replaceFirst("(?i)^none$", "0");
    if (trusted.matches("[0-9]+")) {
      var hops = trusted.equals("0") ? 0 : environment.number("TRUSTED_PROXIES", 0, MAX_HOPS);
      return new TrustedProxies(hops, List.of(), header);
    }
    var ranges = new ArrayList<IPAddress>();
    for (var range : trusted.split("[,\\s]+", 0)) {
      var address = new IPAddressString(range).getAddress();
      if (address == null || IpAddresses.parse(range.replaceFirst("/\\d+$", "")).isEmpty()) {
        throw environment.wrong(
            "TRUSTED_PROXIES", "a hop count, or ranges such as 10.0.0.0/8, 2001:db8::/32");
      }
      ranges.add(address.isPrefixed() ? address.toPrefixBlock() : address);
    }
    return new TrustedProxies(0, ranges, header);
  }

  /** The client's address, or nothing if the header that should hold it is malformed. */
  public Optional<IPAddress> client(RequestHeaders request) {
    if (!ranges.isEmpty() && !isTrusted(IpAddresses.parse(request.remoteAddress()))) {
      return IpAddresses.parse(request.remoteAddress());
    }
    if (header.isPresent()) {
      return request.header(header.get()).map(this::withoutBarePort).flatMap(IpAddresses::parse);
    }
    var chain = request.header("X-Forwarded-For").map(list -> list.split(",", -1)).orElse(null);
    if (chain == null || (ranges.isEmpty() && (hops == 0 || chain.length < hops))) {
      return IpAddresses.parse(request.remoteAddress());
    }
    if (ranges.isEmpty()) {
      return IpAddresses.parse(chain[chain.length - hops]);
    }
    var index = chain.length - 1;
    while (index > 0 && isTrusted(IpAddresses.parse(chain[index]))) {
      index--;
    }
    return IpAddresses.parse(chain[index]);
  }

  /** What to count requests by. An IPv6 client owns a whole /64, so that is one client. */
  public String identity(RequestHeaders request) {
    return client(request)
        .map(address -> address.isIPv6() ? address.toPrefixBlock(64) : address)
        .map(IPAddress::toCanonicalString)
        .orElseGet(request::remoteAddress);
  }

  private boolean isTrusted(Optional<IPAddress> address) {
    return address.isPresent() && ranges.stream().anyMatch(range -> range.contains(address.get()));
  }

  /** CloudFront always adds the port, and puts no brackets round an IPv6 address. */
  private String withoutBarePort(String value) {
    var hasPort = header.filter("CloudFront-Viewer-Address"::equalsIgnoreCase).isPresent();
    return hasPort ? value.replaceFirst(":\\d+$", "") : value;
  }
}
