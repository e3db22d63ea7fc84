package dev.pricefront.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.TestSite;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class EditedSiteTest {
  private static final String ENGLISH = "templates/copy/en.properties";
  private static final Change TITLE = change("copy/en/hero.title", "Old", "New");

  private static Change change(String key, String before, String after) {
    return new Change(EditKey.parse(key), before, after);
  }

  private static EditedSite site(byte[] english, Change... edits) {
    var files =
        new TreeMap<>(
            Map.of(SiteFiles.PRICING, TestSite.PRICING.getBytes(UTF_8), ENGLISH, english));
    return EditedSite.of(
        SiteFiles.of(files),
        new PublishedEdits(
            1,
            Stream.of(edits).map(edit -> new PublishedEdit(edit, List.of(), null)).toList(),
            Map.of()),
        Instant.EPOCH,
        false);
  }

  private static EditedSite site(String english, Change... edits) {
    return site(english.getBytes(UTF_8), edits);
  }

  private static String english(EditedSite site) {
    return new String(site.files().own().get(ENGLISH), UTF_8);
  }

  @Test
  void changesToDifferentKeysAreBothKept() {
    var site = site("hero.title = Old\nhero.text = Deployed\n", TITLE);

    assertThat(english(site)).isEqualTo("hero.title = New\nhero.text = Deployed\n");
    assertThat(site.conflicts()).isEmpty();
  }

  @Test
  void aKeyThatBothChangedKeepsTheEditAndIsAConflict() {
    var site = site("hero.title = Deployed\n", TITLE);

    assertThat(english(site)).isEqualTo("hero.title = New\n");
    assertThat(site.conflicts()).containsExactly(new Conflict(TITLE, "Deployed", ""));
    assertThat(english(site.without(site.conflicts()))).isEqualTo("hero.title = Deployed\n");
  }

  @Test
  void anEditThatTheFilesHaveTooIsAbsorbed() {
    var site = site("hero.title = New\n", TITLE);

    assertThat(site.absorbed()).containsExactly(TITLE);
    assertThat(site.conflicts()).isEmpty();
  }

  @Test
  void aPriceDoesNotBringItsRemovedPlanBack() {
    var site = site("", change("pricing/plans/gone/prices/month/EUR", "", "5"));

    assertThat(site.files().pricingText()).isEqualTo(TestSite.PRICING);
    assertThat(site.conflicts().get(0).misfit()).contains("no longer has this price");
  }

  @Test
  void aTemplateIsSetAsideWhileTemplatesAreOff() {
    var site = site("", change("template/pages/x.jte", "", "Hi"));

    assertThat(site.files().ownBelow("templates/pages")).isEmpty();
    assertThat(site.conflicts().get(0).misfit()).contains("EDIT_TEMPLATES");
  }

  @TestFactory
  Stream<DynamicTest> aFileKeepsItsEncodingItsMarkAndItsLineEnds() {
    return Cases.each(
        List.of("UTF-8|\uFEFF|\r\n", "UTF-16LE|\uFEFF|\r\n", "UTF-16BE||\n", "windows-1252||\r\n"),
        form -> {
          var parts = form.split("\\|", -1);
          Function<String, byte[]> file =
              title ->
                  (parts[1] + "# Café" + parts[2] + "hero.title = " + title + parts[2])
                      .getBytes(Charset.forName(parts[0]));

          assertThat(site(file.apply("Old"), TITLE).files().own().get(ENGLISH))
              .isEqualTo(file.apply("New"));
        });
  }

  @Test
  void mixedLineEndsAndAnOpenLastLineStay() {
    var file = "a = 1\r\n\nhero.title = Old\r\n\r\nb = 2\nc = 3";

    assertThat(english(site(file, TITLE))).isEqualTo(file.replace("Old", "New"));
  }

  @TestFactory
  Stream<DynamicTest> noKeyLeavesItsFolderOrAddsALine() {
    return Cases.each(
        List.of(
            "upload/../pricing.yml",
            "upload/a/b.png",
            "upload/..",
            "template/../x.jte",
            "template//etc/x.jte",
            "template/copy/en.properties",
            "language/../en",
            "copy/../a",
            "copy/en/a\nb",
            "copy/en/a=b",
            "copy/en/#a",
            "copy/EN/a",
            "copy/en/",
            "static/x.js",
            "pricing"),
        key -> assertThat(EditKey.find(key)).isEmpty());
  }
}
