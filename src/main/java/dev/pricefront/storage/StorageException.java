package dev.pricefront.storage;

import dev.pricefront.plumbing.OperatorException;

/** The database cannot be used just now. Whoever asked should be told to try again. */
public final class StorageException extends OperatorException {
  static final String PREFIX = "The database cannot be used: ";

  StorageException(String reason) {
    super(PREFIX + reason);
  }

  String reason() {
    return getMessage().substring(PREFIX.length());
  }
}
