package dev.pricefront.site;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How the page fits into the seller's own site, tools and application.
 *
 * @param origins those that may embed the table and post to {@code /checkout}
 * @param allow further sources for the Content-Security-Policy
 * @param refIsCampaign whether {@code ?ref=} is a campaign tag, and not the buyer's id
 * @param successUrl where a buyer goes on to once the payment is confirmed
 * @param cancelUrl where a buyer who leaves the payment page goes, if not back to the prices
 */
public record Website(
    List<String> origins,
    List<Script> scripts,
    Map<Resource, List<String>> allow,
    boolean refIsCampaign,
    Optional<URI> successUrl,
    Optional<URI> cancelUrl) {

  /** What a page can load or post to, by the keys of {@code site.allow}. */
  public enum Resource {
    CONNECT,
    SCRIPT,
    STYLE,
    FONT,
    IMAGE,
    MEDIA,
    FRAME,
    FORM
  }

  /** {@code src}: a URL, or the name of a file in {@code static/}. */
  public record Script(String src, Map<String, String> attributes, Place place) {
    public boolean isOutside() {
      return src.contains("://");
    }
  }

  /** The outside sources that this kind of resource may come from. */
  public List<String> sources(Resource kind) {
    var listed =
        scripts.stream()
            .filter(script -> kind == Resource.SCRIPT && script.isOutside())
            .map(script -> script.src().replaceFirst("[?#].*", ""));
    return Stream.concat(listed, allow.getOrDefault(kind, List.of()).stream()).distinct().toList();
  }

  /** The name under which links and forms carry the buyer's id. */
  public String refName() {
    return refIsCampaign ? "client_reference_id" : "ref";
  }
}
