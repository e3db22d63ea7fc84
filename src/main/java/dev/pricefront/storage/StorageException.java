package dev.pricefront.storage;

import dev.pricefront.plumbing.Fault;

/** The database cannot be used just now. Whoever asked should be told to try again. */
public final class StorageException extends Fault {
  StorageException(String reason) {
    super("The database cannot be used: " + reason);
  }
}
