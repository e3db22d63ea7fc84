package dev.pricefront.visitor;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The parts of a request that tell who sent it. None of it can be relied on to be well formed.
 *
 * @param headers gives a header's lines joined by commas
 * @param peer the address at the other end of the connection
 */
public record Caller(Function<String, Optional<String>> headers, Supplier<String> peer) {
  public Optional<String> header(String name) {
    return headers.apply(name);
  }
}
