package dev.pricefront.web.editor;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pricefront.editor.EditKey;
import java.util.List;
import java.util.stream.Stream;

/**
 * What publishing a proposal would do, or has done.
 *
 * @param obstacles why it cannot be published, besides any errors among the findings
 * @param steep the amounts that change so much that they may be mistyped
 * @param plan Stripe's changes as a table, with its heading first; empty if there are none
 * @param seal a fingerprint of the changes and the plan. Sending it back says that both were seen
 */
record PublishReview(
    boolean isPublished,
    List<ChangeDiff> changes,
    List<EditorProblem> findings,
    List<String> obstacles,
    List<EditKey> steep,
    List<String> remarks,
    List<List<String>> plan,
    String seal) {
  @JsonProperty("isBlocked")
  boolean isBlocked() {
    return !obstacles.isEmpty() || findings.stream().anyMatch(EditorProblem::isError);
  }

  PublishReview published(List<String> warnings) {
    return new PublishReview(
        true,
        changes,
        findings,
        obstacles,
        steep,
        Stream.concat(remarks.stream(), warnings.stream()).toList(),
        plan,
        seal);
  }
}
