package dev.pricefront.web.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.editor.Author;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Utf8;
import dev.pricefront.web.http.BodyBuffer;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;

/** A call from the editor's script, with who made it. */
record EditorRequest(HttpExchange exchange, Author author, EditRights rights) {
  String owner() {
    return author.id();
  }

  /** Call it once. */
  JsonNode json() {
    return Utf8.decode(exchange.body(BodyBuffer.MAX_BYTES))
        .flatMap(Json::parseStrictly)
        .filter(JsonNode::isObject)
        .orElseThrow(() -> new HttpError(400, "The body must be a JSON object in UTF-8."));
  }

  /** Throws a 403 for a key that this author may not change. */
  EditKey key(JsonNode object) {
    var key = EditKey.parse(text(object, "key"));
    var refusal = rights.refusal(key);
    if (refusal.isPresent()) {
      throw new HttpError(403, refusal.get());
    }
    return key;
  }

  static String text(JsonNode object, String name) {
    if (!object.path(name).isTextual()) {
      throw new HttpError(400, name + " must be a string.");
    }
    return object.path(name).asText();
  }

  void requirePrices() {
    if (!rights.allowPrices()) {
      throw new HttpError(403, "Only the admin may change prices.");
    }
  }
}
