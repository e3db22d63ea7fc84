package dev.pricefront.web.editor;

import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.Role;
import dev.pricefront.editor.prices.PriceGrid;
import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.editor.uploads.UploadCheck;
import dev.pricefront.money.Country;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Copy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.publish.BuiltSite;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.templates.Templates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Everything that the editor starts from: the published values, the site's shape, and the draft.
 */
record SiteApi(
    SitePublisher publisher,
    DraftStore store,
    Translations translations,
    Deployment deployment,
    boolean isLive) {
  void addTo(EditorRouter editor) {
    editor.get("site", this::describe);
  }

  private Object describe(EditorRequest request) {
    var live = publisher.current();
    var site = live.snapshot().site();
    var pricing = site.pricing();
    var rights = request.rights();
    // Records each translation's source text now, before the author can change it. That is how
    // stale ones are found later.
    translations.stale(live.source().values(), pricing.language());
    var json =
        Json.object()
            .put("name", request.author().name())
            .put("owner", request.owner())
            .put("mayPrices", rights.allowPrices())
            .put("mayTemplates", rights.allowTemplates())
            .put("mode", deployment.isDemo() ? "demo" : isLive ? "live" : "test")
            .put("siteName", pricing.name())
            .put("isMarkdown", pricing.copyOptions().isMarkdown())
            .put("version", live.source().edits().version())
            .put("revision", revision(live))
            .put("maxUploadBytes", UploadCheck.MAX_MB << 20);
    Map.of(
            "published", published(live, rights),
            "bundled", bundled(rights),
            "draft", store.changes(request.owner()),
            "conflicts",
                live.source().conflicts().stream()
                    .filter(c -> maySee(rights, c.edit().key()))
                    .toList(),
            "languages", site.copy().languages().stream().map(Locale::toLanguageTag).toList(),
            "allLanguages",
                Stream.of(Locale.getISOLanguages())
                    .filter(tag -> Copy.language(tag).isPresent())
                    .toList(),
            "countries", Country.all().stream().map(Country::code).toList(),
            "files", site.files().below("static").keySet(),
            "shape", SiteShape.of(pricing))
        .forEach((name, value) -> json.set(name, Json.tree(value)));
    return json;
  }

  /** Changes with each publication, so that an open editor knows when to load the site again. */
  static String revision(BuiltSite live) {
    var files =
        live.source().folder().own().entrySet().stream()
            .map(
                file ->
                    file.getKey()
                        + (file.getKey().startsWith("static/")
                            ? file.getValue().length
                            : Arrays.hashCode(file.getValue())));
    return Digests.name(live.source().edits().version() + "-", files.toArray(String[]::new));
  }

  /** The admin settles a template's conflict even while templates are off. */
  static boolean maySee(EditRights rights, EditKey key) {
    return rights.role() == Role.ADMIN || rights.allow(key);
  }

  private static Map<EditKey, String> published(BuiltSite live, EditRights rights) {
    var values = live.source().values();
    var site = live.snapshot().site();
    var settings = new ArrayList<>(EditRights.BRAND);
    if (rights.allowPrices()) {
      site.pricing().sales().forEach(sale -> settings.add("sales/" + sale.id()));
      PriceGrid.of(site.files().pricingText(), Optional.empty())
          .rows()
          .forEach(row -> row.cells().values().forEach(cell -> settings.add(cell.key())));
    }
    var published = new LinkedHashMap<EditKey, String>();
    Stream.concat(
            values.keys().stream(),
            settings.stream().map(path -> new EditKey(EditKey.Kind.PRICING, path)))
        .filter(rights::allow)
        .forEach(key -> published.put(key, values.get(key)));
    published.values().removeIf(String::isEmpty);
    return published;
  }

  /** What the jar shows where the site has nothing. */
  private static Map<EditKey, String> bundled(EditRights rights) {
    var bundled = new TreeMap<>(Translations.bundledTexts());
    if (rights.allowTemplates()) {
      Templates.BUNDLED
          .sources()
          .forEach((name, source) -> bundled.put(new EditKey(EditKey.Kind.TEMPLATE, name), source));
    }
    return bundled;
  }
}
