package dev.pricefront.web.editor;

import dev.pricefront.catalog.Placeholders;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.prices.PriceGrid;
import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.rates.Rates;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Saves what is typed, and says what the checks make of it. */
record DraftApi(
    Drafts drafts,
    DraftStore store,
    Translations translations,
    SitePublisher publisher,
    Rates rates) {
  private static final int MAX_CHANGES = 5_000;
  private static final int MAX_CHARACTERS = 1_000_000;

  /** {@code clashes}: the keys that kept the save from happening. */
  private record Saved(List<Change> draft, List<EditKey> clashes) {}

  /** {@code prices}: what each placeholder comes to. Empty while the draft has errors. */
  private record Check(
      String revision,
      List<EditorProblem> findings,
      List<EditKey> stale,
      Map<String, String> prices,
      Set<String> pages) {}

  void addTo(EditorRouter editor) {
    editor.post("draft", this::save);
    editor.post("keep-mine", this::keepMine);
    editor.post("discard", this::discard);
    editor.post("still-right", this::confirmTranslation);
    editor.get("check", this::check);
    editor.get("prices", this::prices);
  }

  private Saved save(EditorRequest request) {
    var changes = request.json().path("changes");
    if (!changes.isArray()) {
      throw new HttpError(400, "changes must be a list.");
    }
    var typed = new ArrayList<Change>();
    for (var change : changes) {
      var key = request.key(change);
      var after = key.normalize(EditorRequest.text(change, "after"));
      if (key.kind() == EditKey.Kind.UPLOAD && !after.isEmpty()) {
        throw new HttpError(400, "A file can only be uploaded or removed.");
      }
      typed.add(new Change(key, EditorRequest.text(change, "before").replace("\0", ""), after));
    }
    checkFit(store.changes(request.owner()), typed);
    var clashes = store.save(request.owner(), typed, drafts.published()::get);
    return new Saved(store.changes(request.owner()), clashes);
  }

  /**
   * Refuses what could not be written into the files, so that a stored draft can always be opened.
   */
  private void checkFit(List<Change> held, List<Change> typed) {
    var all = new TreeMap<EditKey, Change>();
    Stream.concat(held.stream(), typed.stream()).forEach(change -> all.put(change.key(), change));

    if (all.size() > MAX_CHANGES || Change.length(all.values()) > MAX_CHARACTERS) {
      throw new HttpError(
          413,
          "A draft holds "
              + MAX_CHANGES
              + " changes and "
              + MAX_CHARACTERS
              + " characters at most. Publish it first.");
    }
    var published = drafts.published();
    for (var change : typed) {
      if (!change.after().isEmpty() && !published.hasPlaceFor(change.key())) {
        throw new HttpError(
            422, "pricing.yml has no price " + Spelling.quote(change.key().name()) + ".");
      }
    }
    if (typed.stream().anyMatch(change -> change.key().kind() == EditKey.Kind.PRICING)) {
      published.checkSettings(all.values());
    }
  }

  private Saved keepMine(EditorRequest request) {
    var body = request.json();
    store.rebase(
        request.owner(), request.key(body), EditorRequest.text(body, "seen").replace("\0", ""));
    return new Saved(store.changes(request.owner()), List.of());
  }

  /** One key, or without a key the whole draft. */
  private Saved discard(EditorRequest request) {
    var key = request.json().path("key").asText("");
    var owner = request.owner();
    store.discard(
        owner,
        store.changes(owner).stream()
            .filter(c -> key.isEmpty() || c.key().toString().equals(key))
            .toList());
    if (key.isEmpty()) {
      store.endLinks(owner);
    }
    return new Saved(store.changes(owner), List.of());
  }

  private Object confirmTranslation(EditorRequest request) {
    translations.confirm(
        drafts.of(request.owner()).values(), sourceLanguage(), request.key(request.json()));
    return Map.of();
  }

  private Check check(EditorRequest request) {
    var revision = SiteApi.revision(publisher.current());
    var draft = drafts.of(request.owner());
    return new Check(
        revision,
        EditorProblem.of(draft, request.rights(), sourceLanguage()),
        translations.stale(draft.values(), sourceLanguage()),
        draft.snapshot().map(this::placeholders).orElse(Map.of()),
        draft.snapshot().orElseGet(publisher::live).pageNames());
  }

  private Map<String, String> placeholders(SiteSnapshot draft) {
    var catalog = draft.catalog();
    var terms = catalog.terms(catalog.defaultCurrency(), Optional.empty());
    var wording =
        draft
            .renderer()
            .wording(
                Visitor.anonymous(sourceLanguage(), terms, Optional.empty(), Optional.empty()));
    var values = new LinkedHashMap<String, String>();
    Placeholders.names(catalog.pricing())
        .forEach(name -> wording.placeholder(name).ifPresent(text -> values.put(name, text)));
    values.put("currency", catalog.defaultCurrency().getCurrencyCode());
    values.put("site", catalog.pricing().name());
    return values;
  }

  private PriceGrid prices(EditorRequest request) {
    request.requirePrices();
    return PriceGrid.of(drafts.files(request.owner()).pricingText(), rates.table());
  }

  private Locale sourceLanguage() {
    return publisher.live().catalog().pricing().language();
  }
}
