package dev.pricefront.plumbing;

import java.util.concurrent.ThreadFactory;

/** Background threads, named for their work, that never keep the JVM from exiting. */
public final class Threads {
  private Threads() {}

  public static ThreadFactory named(String name) {
    return work -> {
      var thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
