package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Json;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** An HTTP reply, read as a test needs it. */
public record Reply(HttpResponse<byte[]> response) {
  public int status() {
    return response.statusCode();
  }

  /** Empty if it is absent. */
  public String header(String name) {
    return String.join(", ", response.headers().allValues(name));
  }

  public String body() {
    return new String(response.body(), UTF_8);
  }

  public JsonNode json() {
    return Json.parse(body()).orElseThrow(() -> new AssertionError("Not JSON: " + body()));
  }

  public Document html() {
    return Jsoup.parse(body());
  }

  public String text(String selector) {
    return Amounts.plain(html().select(selector).text());
  }

  public String language() {
    return html().select("html").attr("lang");
  }

  public String currency() {
    return html().select("[data-currency]").attr("data-currency");
  }

  public Money price(String plan) {
    var element = html().expectFirst("[data-plan=" + plan + "]");
    return Amounts.money(element.attr("data-currency") + " " + element.attr("data-amount"));
  }

  /** What the plan's first paid period costs, as its card says. */
  public Money total(String plan) {
    var element = html().expectFirst("[data-plan=" + plan + "]");
    return Amounts.money(element.attr("data-currency") + " " + element.attr("data-total"));
  }

  /** The fields that a browser would send from this plan's buy form. */
  public Map<String, String> form(String plan) {
    return fields("form:has(input[name=plan][value=" + plan + "])");
  }

  public Map<String, String> fields(String selector) {
    var fields = new LinkedHashMap<String, String>();
    html()
        .expectFirst(selector)
        .select("input:not([type=checkbox]), input[checked]")
        .forEach(input -> fields.put(input.attr("name"), input.val()));
    return fields;
  }

  /** The last part of the address that it redirects to. */
  public String sessionId() {
    assertThat(status()).as(text("main")).isEqualTo(303);
    return header("Location").replaceFirst(".*/", "");
  }
}
