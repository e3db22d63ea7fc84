package dev.pricefront.testing;

/** One PostgreSQL server for all the tests in a JVM. It stops when that does. */
public final class Postgres {
  public static final Daemon SERVER = Daemon.postgres();

  private Postgres() {}

  /** The URL of a new, empty database. */
  public static String url() {
    return Daemon.postgresUrl(SERVER.port(), SERVER.newDatabase());
  }
}
