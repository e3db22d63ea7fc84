package dev.pricefront.site.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.env.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices edits to a site folder, and keeps the last files that were fit to publish so that a
 * restart after a broken edit still has a site. It polls, which works on every file system and
 * however an editor saves.
 */
public final class SiteWatcher {
  private static final Logger log = LoggerFactory.getLogger(SiteWatcher.class);

  private final SiteFolder folder;
  private final Path archive;
  private final Path applied;
  private String readStamp = "";
  private String seenStamp = "";
  private String appliedStamp;

  public SiteWatcher(Settings settings) {
    var site = settings.siteFolder();
    var name = Digests.fingerprint(site.toString().getBytes(UTF_8));
    this.folder = new SiteFolder(site);
    this.archive = settings.dataFolder().resolve("site-" + name + ".zip");
    this.applied = settings.dataFolder().resolve("applied");
    this.appliedStamp = Disk.stamp(applied);
  }

  public SiteFiles read() {
    readStamp = folder.stamp();
    return folder.read();
  }

  /**
   * True once the files have changed and then stayed the same between two calls, so that a
   * half-saved file is not read.
   */
  public boolean wasEdited() {
    var before = seenStamp;
    seenStamp = folder.stamp();
    return seenStamp.equals(before) && !seenStamp.equals(readStamp);
  }

  /** Tells a server on the same data folder that Stripe has new prices. */
  public void announceApplied() {
    try {
      Disk.replace(applied, RandomIds.random("").getBytes(UTF_8));
    } catch (IOException e) {
      log.warn("A running server cannot be told of the change: {}", Disk.reason(e));
    }
  }

  public boolean wasApplied() {
    var before = appliedStamp;
    appliedStamp = Disk.stamp(applied);
    return !appliedStamp.equals(before);
  }

  public void remember(SiteFiles files) {
    try {
      if (files.isExample()) {
        Files.deleteIfExists(archive);
      } else {
        files.saveTo(archive);
      }
    } catch (IOException e) {
      log.warn("The site cannot be saved to {}: {}", archive, Disk.reason(e));
    }
  }

  public Optional<SiteFiles> lastGood() {
    try {
      return Optional.of(SiteFiles.loadFrom(archive));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
