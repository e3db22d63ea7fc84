package dev.pricefront.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/**
 * What people and programs rely on in a reply, and how two releases' replies are compared. A later
 * release may add fields, columns and attributes. It may not change or drop one, nor change a text.
 */
final class Answers {
  private static final String MARKUP = "markup";
  private static final Pattern RELIED_ON =
      Pattern.compile("data-.*|href|hreflang|action|formaction|method|lang|dir|content|min|max");

  /** The admin is free to change, and the converter's page shows today's date. */
  private static final Pattern STATUS_ONLY = Pattern.compile("/admin(?!/ledger).*|/converter.*");

  private Answers() {}

  static JsonNode of(String path, Reply reply) {
    var answer = Json.object().put("status", reply.status());
    var type = reply.header("Content-Type");
    if (STATUS_ONLY.matcher(path).matches()) {
      return answer;
    } else if (type.contains("json")) {
      // Whether a rate is stale depends on today's date.
      return answer.set("json", ((ObjectNode) reply.json()).without("stale"));
    } else if (type.contains("csv")) {
      return answer.set("rows", Json.tree(Receiver.rows(reply.body())));
    } else if (type.contains("html") || type.contains("xml")) {
      return answer.setAll(page(reply.html()));
    }
    return answer.put("body", reply.body());
  }

  static ObjectNode page(Document html) {
    var page = Json.object();
    var text = page.putArray("text");
    html.nodeStream(TextNode.class)
        .filter(node -> !node.isBlank())
        .forEach(node -> text.add(node.text().strip()));
    var markup = page.putArray(MARKUP);
    html.select("*:not([hreflang=x-default])").forEach(each -> facts(each).forEach(markup::add));
    var structured = page.putArray("structured_data");
    html.select("script[type=application/ld+json]")
        .forEach(script -> structured.add(Json.parse(script.data()).orElseThrow()));
    return page;
  }

  /** One sentence for each thing that the released answer had and the present one has not. */
  static List<String> differences(String where, JsonNode released, JsonNode now) {
    var found = new ArrayList<String>();
    if (released.isObject() && now.isObject()) {
      released.forEachEntry(
          (name, value) ->
              found.addAll(
                  name.equals(MARKUP)
                      ? lost(where, value, now.path(name))
                      : differences(where + " ." + name, value, now.path(name))));
    } else if (released.isArray() && now.isArray() && released.size() == now.size()) {
      for (var i = 0; i < released.size(); i++) {
        found.addAll(differences(where + "[" + i + "]", released.get(i), now.get(i)));
      }
    } else if (!released.equals(now)) {
      found.add(where + " was " + released + " and is " + (now.isMissingNode() ? "gone" : now));
    }
    return found;
  }

  private static List<String> lost(String where, JsonNode released, JsonNode now) {
    var left = new ArrayList<>(now.valueStream().toList());
    var found = new ArrayList<String>();
    for (var fact : released) {
      if (!left.remove(fact)) {
        found.add(where + " has lost " + fact.asText());
      }
    }
    return found;
  }

  /** Each begins with the nearest id, so that a price cannot pass for another card's. */
  private static List<String> facts(Element element) {
    var holder = element.closest("[id]");
    var place = (holder == null ? "" : "#" + holder.id() + " ") + element.tagName() + " ";
    var facts = new ArrayList<String>();
    if (element.is("input, button[name], select, option")) {
      facts.add(place + element.attr("name") + "=" + element.attr("value"));
    }
    for (var attribute : element.attributes()) {
      // An asset's address has a hash of its bytes.
      if (RELIED_ON.matcher(attribute.getKey()).matches()
          && !attribute.getValue().contains("/static/")) {
        facts.add(place + attribute.getKey() + "=" + attribute.getValue());
      }
    }
    return facts;
  }
}
