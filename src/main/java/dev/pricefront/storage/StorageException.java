package dev.pricefront.storage;

import dev.pricefront.plumbing.Fault;

/** The database cannot be used just now. Whoever asked should be told to try again. */
public final class StorageException extends Fault {
  static final String PREFIX = "The database cannot be used: ";

  StorageException(String reason) {
    super(PREFIX + reason);
  }

  String reason() {
    return getMessage().substring(PREFIX.length());
  }
}
