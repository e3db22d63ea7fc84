package dev.pricefront.web.admin;

import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.view.Link;
import java.util.List;

/**
 * The admin shows the records of one mode at a time: the site's own, unless asked for the other.
 */
record AdminMode(boolean live, boolean siteIsLive, boolean isDemo) {
  /** Keeps the mode when a form is sent. */
  Block.Field field() {
    return Block.Field.hidden("mode", word(live));
  }

  String url(String path) {
    return live == siteIsLive
        ? path
        : path + (path.contains("?") ? "&" : "?") + "mode=" + word(live);
  }

  /** A warning, while the other mode's records are shown. */
  List<Block> note() {
    return live == siteIsLive
        ? List.of()
        : List.of(
            new Block.Note(
                Block.Tone.WARN,
                "These are "
                    + word(live)
                    + " records. The site is in "
                    + word(siteIsLive)
                    + " mode, so they are not kept up to date."));
  }

  /** A link to the same page in the other mode. A demo has no other. */
  List<Block> toggle(String path) {
    var link =
        new Link(
            "",
            "Show " + word(!live) + " records",
            new AdminMode(!live, siteIsLive, isDemo).url(path),
            false);
    return isDemo ? List.of() : List.of(new Block.Links(List.of(link)));
  }

  private static String word(boolean live) {
    return live ? "live" : "test";
  }
}
