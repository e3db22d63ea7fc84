package dev.pricefront.visitor;

import java.util.Optional;

/** The parts of a request that tell who sent it. Any header may be malformed. */
public interface RequestHeaders {
  /** The header's lines, joined by commas. */
  Optional<String> header(String name);

  /** The IP address at the other end of the connection. */
  String remoteAddress();
}
