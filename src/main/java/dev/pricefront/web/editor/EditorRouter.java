package dev.pricefront.web.editor;

import dev.pricefront.editor.Author;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.Role;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.access.Access;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Adds the editor's routes, so that none can miss the check of who is asking. */
record EditorRouter(Router routes, Access access, boolean templatesAreOn) {
  private static final String API = "/admin/edit/api/";

  /** The answer is sent as JSON. */
  void get(String name, Function<EditorRequest, Object> handler) {
    routes.get(
        API + name, exchange -> answer(exchange, access.require(exchange, Role.EDITOR), handler));
  }

  void post(String name, Function<EditorRequest, Object> handler) {
    routes.post(
        API + name,
        exchange -> answer(exchange, access.requireForChange(exchange, Role.EDITOR), handler));
  }

  /** For what is not JSON. */
  void page(String path, BiConsumer<HttpExchange, Author> handler) {
    routes.get(path, exchange -> handler.accept(exchange, access.require(exchange, Role.EDITOR)));
  }

  private void answer(
      HttpExchange exchange, Author author, Function<EditorRequest, Object> handler) {
    try {
      var request =
          new EditorRequest(exchange, author, new EditRights(author.role(), templatesAreOn));
      exchange.sendJson(200, handler.apply(request), CachePolicy.NEVER);
    } catch (StorageException | GatewayException e) {
      throw e;
    } catch (OperatorException e) {
      throw new HttpError(422, e.getMessage());
    }
  }
}
