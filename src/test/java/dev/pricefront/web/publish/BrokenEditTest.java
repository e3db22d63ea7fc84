package dev.pricefront.web.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pricefront.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BrokenEditTest {
  private static final String PAGE = "templates/pages/pricing.jte";
  private static final String COPY = "templates/copy/en.properties";
  private static final String HEAD = "@param dev.pricefront.web.view.Page page\n";

  @AutoClose static TestSite site = TestSite.of(TestSite.PRICING).start();
  private static final String GOOD_PAGE = site.visit("/").open().body();

  static List<Arguments> edits() {
    return List.of(
        arguments(PAGE, HEAD + "<p>\n@if(true)\n</p>", PAGE + ":"),
        arguments(PAGE, HEAD + "<div>\n<p></div>", PAGE + ":3: Unclosed tag <p>"),
        arguments(PAGE, HEAD + "@template.parts.none()", PAGE + ":2: parts/none.jte not found"),
        arguments(
            PAGE, HEAD + "\n${page.text(\"nope\")}", PAGE + ":3: There is no copy for \"nope\""),
        arguments(
            PAGE,
            HEAD
                + "@template.layout(page = page, title = \"\", content = @`\n\n${page.text(\"nope\")}\n`)",
            PAGE + ":4: There is no copy"),
        arguments(PAGE, HEAD + "${page.asset(\"site.cs\")}", "Did you mean \"site.css\"?"),
        arguments(
            PAGE,
            HEAD + "@if(page.language().equals(\"ja\"))${1 / 0}@endif data-amount= name=\"price\"",
            PAGE + ":2: This fails when it is shown"),
        arguments(PAGE, HEAD + "@for(;page != null;)endless@endfor", "endless loop"),
        arguments(PAGE, "", "comes out empty"),
        arguments(PAGE, "<p>Soon</p>", "lost its prices"),
        arguments("templates/pages/admin.jte", "Hi", "/admin belongs to Pricefront"),
        arguments("templates/pages/my sale.jte", "Hi", "letters, digits and hyphens"),
        arguments(COPY, "hero.title = {gold.month}", COPY + ":1: {gold.month}: there is no plan"),
        arguments(COPY, "ui.save = Save {procent}", "Did you mean \"percent\"?"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("edits")
  void visitorsKeepTheOldSiteAndTheEditorIsToldUntilItIsUndone(
      String file, String text, String message) throws IOException {
    site.write(file, text).settle();
    var page = site.visit("/").open().body();
    var note = adminNote();
    Files.delete(site.folder().resolve(file));
    site.settle();

    assertThat(page).isEqualTo(GOOD_PAGE);
    assertThat(note).contains(message);
    assertThat(adminNote()).isEmpty();
  }

  private static String adminNote() {
    return site.admin("").open().text(".note.bad");
  }
}
