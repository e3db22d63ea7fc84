package dev.pricefront.web.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestSite;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Through the real server and command. {@code ChildJvmTest} has the other kinds of harm. */
class HarmfulTemplateTest {
  private static final String PAGE = "templates/pages/news.jte";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING);

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "'@for(var i = 0; i < 3; i = i * 1)@endfor', This does not finish",
    "'!{System.exit(0);}', This would stop the server"
  })
  void itIsRefusedByLineAndTheLastGoodSiteStays(String code, String message) {
    var goodPage = site.start().visit("/").open().body();
    var others = ProcessHandle.current().children().toList();
    var refusal = PAGE + ":2: " + message;

    site.write(PAGE, "<p>Never call System.exit(0).</p>\n" + code + "\n<p>News</p>").settle();

    assertThat(site.admin("").open().text(".note.bad")).contains(refusal).doesNotContain(":1:");
    assertThat(site.visit("/").open().body()).isEqualTo(goodPage);
    var check = site.run("check");
    assertThat(check.output()).contains(refusal);
    assertThat(check.status()).isEqualTo(1);
    assertThat(site.start().visit("/news").open().status()).isEqualTo(404);
    assertThat(ProcessHandle.current().children()).isSubsetOf(others);
  }
}
