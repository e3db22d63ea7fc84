package dev.pricefront.web.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.editor.Conflict;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.Role;
import dev.pricefront.editor.Version;
import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.publish.BuiltSite;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reviews and publishes a draft, a restore or a settled conflict, and lists the versions. */
record PublishApi(EditPublisher editPublisher, DraftStore drafts, EditStore versions) {
  private static final int VERSIONS_A_PAGE = 10;
  private static final int MAX_NOTE_LENGTH = 200;

  /** {@code hidden}: how many of its changes this author may not see. */
  private record VersionView(
      int number,
      String author,
      boolean byAdmin,
      Instant at,
      String note,
      List<ChangeDiff> changes,
      int hidden) {}

  void addTo(EditorRouter editor) {
    editor.post(
        "review", request -> editPublisher.review(request, proposer(request, request.json())));
    editor.post("publish", this::publish);
    editor.get("versions", this::history);
  }

  private PublishReview publish(EditorRequest request) {
    var body = request.json();
    var review =
        editPublisher.publish(request, proposer(request, body), body.path("seal").asText(""));
    if (review.isPublished() && drafts.changes(request.owner()).isEmpty()) {
      drafts.endLinks(request.owner());
    }
    return review;
  }

  private Function<BuiltSite, PublishProposal> proposer(EditorRequest request, JsonNode body) {
    var rights = request.rights();
    if (body.has("restore")) {
      var number = body.path("restore").asInt(-1);
      if (number < 0 || number > versions.newestVersion()) {
        throw new HttpError(404, "There is no such version.");
      }
      return live ->
          PublishProposal.restoring(
              number, versions.valuesAt(number), live.source().values(), rights);
    }
    if (body.has("keepEdit")) {
      var keepEdit = body.path("keepEdit").asBoolean();
      var named = EditKey.parse(EditorRequest.text(body, "key"));
      var key = !keepEdit && SiteApi.maySee(rights, named) ? named : request.key(body);
      return live ->
          PublishProposal.settling(conflict(live, key), keepEdit, live.source().values());
    }
    if (body.has("stripe")) {
      request.requirePrices();
      return live -> new PublishProposal(PublishProposal.Source.STRIPE, "", List.of(), List.of());
    }
    var note = body.path("note").asText("").replaceAll("\\p{Cc}", " ").strip();
    if (note.length() > MAX_NOTE_LENGTH) {
      throw new HttpError(400, "A note may have " + MAX_NOTE_LENGTH + " characters.");
    }
    return live ->
        new PublishProposal(
            PublishProposal.Source.DRAFT, note, drafts.changes(request.owner()), List.of());
  }

  private static Conflict conflict(BuiltSite live, EditKey key) {
    return live.source().conflicts().stream()
        .filter(conflict -> conflict.edit().key().equals(key))
        .findAny()
        .orElseThrow(() -> new HttpError(409, "This conflict has been settled already."));
  }

  private List<VersionView> history(EditorRequest request) {
    var before =
        request
            .exchange()
            .parameter(
                "before",
                text -> Optional.of(text).filter(t -> t.matches("\\d{1,9}")).map(Integer::valueOf),
                "a version's number")
            .orElse(Integer.MAX_VALUE);
    return versions.versionsBefore(before, VERSIONS_A_PAGE).stream()
        .map(version -> view(version, request.rights()))
        .toList();
  }

  /** The note on a change of prices may give them away, so it is hidden with them. */
  private static VersionView view(Version version, EditRights rights) {
    var shown =
        version.changes().stream().filter(change -> SiteApi.maySee(rights, change.key())).toList();
    var hidden = version.changes().size() - shown.size();
    return new VersionView(
        version.number(),
        version.author().name(),
        version.author().role() == Role.ADMIN,
        version.at(),
        hidden == 0 ? version.note() : "",
        ChangeDiff.ofAll(shown),
        hidden);
  }
}
