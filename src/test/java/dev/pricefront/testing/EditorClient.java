package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Makes the calls that the editor's script makes, as one person, by HTTP Basic. */
public record EditorClient(TestSite site, String name, String password) {
  public static final String PASSWORD = "battery staple";
  public static final String TITLE = "copy/en/hero.title";
  public static final String PRO_EUR = "pricing/plans/pro/prices/month/EUR";
  public static final String LOGO =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 2 2\"><circle r=\"1\"/></svg>";

  public static final String COPY =
      """
      # The top of the page.
      hero.title = Simple prices
      hero.text = From {pro.month}.

      plan.pro.name = Pro
      plan.pro.feature.1 = Sync
      plan.pro.feature.2 = Search
      """;

  /** A small site in English and Japanese, with the editor's password set. It is not started. */
  public static TestSite newSite() {
    return TestSite.of(
            "# Our prices.\n"
                + TestSite.PRICING.replace("Test Shop", "Test Shop\n  languages: [en, ja]"))
        .write("templates/copy/en.properties", COPY)
        .write(
            "templates/copy/ja.properties",
            "hero.title = 料金\nhero.text = {pro.month}から。\nplan.pro.name = プロ\nplan.pro.feature.1 = 同期\nplan.pro.feature.2 = 検索\n")
        .set("EDITOR_PASSWORD", PASSWORD);
  }

  public static EditorClient editor(TestSite site, String name) {
    return new EditorClient(site, name, PASSWORD);
  }

  public static EditorClient admin(TestSite site) {
    return new EditorClient(site, "Root", TestSite.PASSWORD);
  }

  public Call visit(String path) {
    return site.visit(path)
        .header(
            "Authorization",
            "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8)));
  }

  public JsonNode get(String route) {
    return ok(visit("/admin/edit/api/" + route).open());
  }

  @CanIgnoreReturnValue
  public Reply post(String route, Map<String, ?> body) {
    return visit("/admin/edit/api/" + route).send("POST", Json.write(body));
  }

  @CanIgnoreReturnValue
  public Reply save(String key, String before, String after) {
    return post(
        "draft", Map.of("changes", List.of(Map.of("key", key, "before", before, "after", after))));
  }

  /** Types over whatever the field shows now. */
  @CanIgnoreReturnValue
  public EditorClient type(String key, String value) {
    var state = get("site");
    var shown =
        state
            .path("draft")
            .valueStream()
            .filter(change -> change.path("key").asText().equals(key))
            .map(change -> change.path("after"))
            .findAny()
            .orElse(state.path("published").path(key));
    assertThat(ok(save(key, shown.asText(), value)).path("clashes")).isEmpty();
    return this;
  }

  @CanIgnoreReturnValue
  public Reply upload(String fileName, String content) {
    return visit("/admin/edit/api/uploads?name=" + Urls.encode(fileName)).send("POST", content);
  }

  public JsonNode review() {
    return ok(post("review", Map.of()));
  }

  /** Reviews the draft and agrees to it. */
  public Reply tryToPublish() {
    return post("publish", Map.of("seal", review().path("seal").asText()));
  }

  @CanIgnoreReturnValue
  public EditorClient publish() {
    var outcome = ok(tryToPublish());
    assertThat(outcome.path("isPublished").asBoolean()).as(outcome.toString()).isTrue();
    return this;
  }

  /** The draft's values by key. */
  public Map<String, String> draft() {
    return get("site")
        .path("draft")
        .valueStream()
        .collect(toMap(c -> c.path("key").asText(), c -> c.path("after").asText()));
  }

  /** The path of a new link to the draft. */
  public String link() {
    return URI.create(ok(post("links", Map.of())).path("url").asText()).getPath();
  }

  private static JsonNode ok(Reply reply) {
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json();
  }
}
