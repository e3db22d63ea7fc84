package dev.pricefront.plumbing;

import static java.util.Objects.requireNonNull;

/**
 * A failure that the operator can act on. Its message is complete and holds no secret, so it is
 * shown as it is, without a stack trace.
 */
public class OperatorException extends RuntimeException {
  public OperatorException(String message) {
    super(message);
  }

  public OperatorException(String message, Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
