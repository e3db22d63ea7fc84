package dev.pricefront.web.editor;

import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.editor.Author;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.editor.Version;
import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.gateway.stripe.prices.SyncStep;
import dev.pricefront.gateway.stripe.setup.StripeUpdate;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Wish;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.publish.BuiltSite;
import dev.pricefront.web.publish.SitePublisher;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes a proposal: checks it, changes Stripe if prices change, stores it as a version and
 * swaps it in. The draft is emptied in the same transaction as the version is stored, so no failure
 * loses it.
 */
record EditPublisher(
    Drafts drafts,
    EditStore store,
    EditFeed feed,
    SitePublisher publisher,
    StripeUpdate stripe,
    Clock clock) {
  private static final Logger log = LoggerFactory.getLogger(EditPublisher.class);
  private static final int MAX_TRIES = 3;

  private record Prepared(
      BuiltSite over, PublishProposal proposal, List<SyncStep> steps, PublishReview review) {}

  /** Changes nothing. */
  PublishReview review(EditorRequest request, Function<BuiltSite, PublishProposal> proposer) {
    return prepare(request, proposer).review();
  }

  /**
   * Publishes nothing if the review is blocked, or has changed since {@code seal} was given for it.
   * A change to Stripe always needs a seal.
   */
  synchronized PublishReview publish(
      EditorRequest request, Function<BuiltSite, PublishProposal> proposer, String seal) {
    var prepared = prepare(request, proposer);
    var review = prepared.review();
    var changesStripe = !prepared.steps().isEmpty();
    if (review.isBlocked() || ((changesStripe || !seal.isEmpty()) && !review.seal().equals(seal))) {
      return review;
    }
    apply(prepared.steps());
    try {
      if (prepared.proposal().source() == PublishProposal.Source.STRIPE
          || storeOrRetry(request, proposer, prepared)) {
        return review.published(goLive(prepared));
      }
    } catch (StorageException | GatewayException e) {
      throw changesStripe
          ? halfDone("Stripe has the new prices, but the version may not be stored.")
          : e;
    }
    var overtaken = "Someone else published at the same moment.";
    throw changesStripe
        ? halfDone(overtaken)
        : new HttpError(409, overtaken + " Look at your changes again.");
  }

  /**
   * Stores the version. If another instance has taken its number, checks the same changes against
   * that instance's version and tries again.
   */
  private boolean storeOrRetry(
      EditorRequest request, Function<BuiltSite, PublishProposal> proposer, Prepared agreed) {
    var attempt = agreed;
    for (var tries = 1; !store(request.author(), attempt); tries++) {
      attempt = prepare(request, proposer);
      var isTheSame =
          attempt.proposal().changes().equals(agreed.proposal().changes())
              && attempt.steps().isEmpty();
      if (tries == MAX_TRIES || !isTheSame || attempt.review().isBlocked()) {
        return false;
      }
    }
    return true;
  }

  /** Reads the prices again, since a Price that the page still sells may have been archived. */
  private HttpError halfDone(String what) {
    publisher.refresh();
    return new HttpError(
        502,
        what
            + " The page shows what Stripe has now, and your changes are kept. Publish again to finish.");
  }

  private Prepared prepare(EditorRequest request, Function<BuiltSite, PublishProposal> proposer) {
    var newest = catchUp();
    var live = publisher.current();
    var proposal = proposer.apply(live);
    var draft = drafts.check(request.owner(), live, proposal.changes());
    var steps =
        draft
            .snapshot()
            .filter(site -> proposal.concernsStripe())
            .map(site -> stripe.plan(site.products()))
            .orElse(List.of());
    var remarks = new ArrayList<>(proposal.remarks());
    if (steps.stream().anyMatch(SyncStep::replacesPrice)) {
      remarks.add(
          "Each changed amount becomes a new Price. Existing subscribers keep their old one.");
    }
    if (!proposal.concernsStripe()
        && draft
            .snapshot()
            .filter(site -> renames(site.products(), live.snapshot().products()))
            .isPresent()) {
      remarks.add(
          "Stripe's checkout keeps the old name until the admin chooses \"Compare with Stripe\" under Prices.");
    }
    var obstacles = obstacles(proposal, live, steps, request.rights());
    if (live.source().edits().version() < newest) {
      obstacles.add(
          "The newest version cannot be shown with this server's files. Its log gives the cause.");
    }
    var plan = steps.isEmpty() ? List.<List<String>>of() : SyncStep.table(steps);
    var review =
        new PublishReview(
            false,
            ChangeDiff.ofAll(proposal.changes()),
            EditorProblem.of(
                draft, request.rights(), live.snapshot().catalog().pricing().language()),
            obstacles,
            proposal.steepPriceChanges(),
            remarks,
            plan,
            Digests.name("", Json.write(proposal.changes()), Json.write(plan)));
    return new Prepared(live, proposal, steps, review);
  }

  private List<String> obstacles(
      PublishProposal proposal, BuiltSite live, List<SyncStep> steps, EditRights rights) {
    var obstacles = new ArrayList<>(proposal.obstacles(live.source(), rights));
    if (proposal.changes().isEmpty() && steps.isEmpty()) {
      obstacles.add(proposal.whyEmpty());
    }
    if (steps.stream().anyMatch(SyncStep::isConflict)) {
      obstacles.add(
          "The plan has a conflict, which must be settled in Stripe's Dashboard or in pricing.yml.");
    }
    // The files on disk may have other prices than the live ones, and may go live at any moment.
    if (proposal.concernsStripe() && !publisher.heldBack().isEmpty()) {
      obstacles.add(
          "The site's files have a change that is not published. See the admin's first page.");
    }

    return obstacles;
  }

  private static boolean renames(ProductDefinitions draft, ProductDefinitions live) {
    return live.pricing().slots().stream()
        .filter(slot -> slot.wish() instanceof Wish.Amounts)
        .anyMatch(slot -> !draft.name(slot.product()).equals(live.name(slot.product())));
  }

  private void apply(List<SyncStep> steps) {
    for (var step : steps) {
      try {
        step.work().orElseThrow().run();
      } catch (GatewayException e) {
        throw halfDone("Could not " + step.action() + " " + step.subject() + ". " + e.getMessage());
      }
    }
  }

  private boolean store(Author author, Prepared prepared) {
    var source = prepared.over().source();
    var proposal = prepared.proposal();
    var changes =
        proposal.changes().stream()
            .map(c -> new Change(c.key(), source.values().get(c.key()), c.after()))
            .toList();
    drafts.keepRemovedFiles(prepared.over(), changes, clock.instant());
    var version =
        new Version(
            source.edits().version() + 1, author, clock.instant(), proposal.note(), changes);
    var fromDraft =
        proposal.source() == PublishProposal.Source.DRAFT ? proposal.changes() : List.<Change>of();
    var isStored = store.publish(version, new SiteValues(source.folder())::get, fromDraft);
    if (isStored) {
      log.info("{} published version {}.", Spelling.quote(author.name()), version.number());
    }
    return isStored;
  }

  /** Returns warnings. */
  private List<String> goLive(Prepared prepared) {
    var newest = catchUp();
    var warnings = new ArrayList<String>();
    if (!prepared.steps().isEmpty()) {
      publisher.refresh();
      publisher
          .priceFailure()
          .ifPresent(
              why -> warnings.add("The new prices could not be read back from Stripe yet. " + why));
      stripe.updatePortal(publisher.live().catalog()).ifPresent(warnings::add);
    }
    if (publisher.current().source().edits().version() < newest) {
      warnings.add(
          "The version is stored, but visitors do not see it yet. The admin's first page gives the cause.");
    }
    return warnings;
  }

  /** Publishes the newest stored version on this instance, and returns its number. */
  private int catchUp() {
    feed.refresh();
    var newest = feed.current().version();
    publisher.publishNewEdits();
    return newest;
  }
}
