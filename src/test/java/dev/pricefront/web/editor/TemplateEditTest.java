package dev.pricefront.web.editor;

import static dev.pricefront.testing.EditorClient.admin;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.TestSite;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TemplateEditTest {
  private static final String PAGE = "template/pages/spring.jte";

  @AutoClose final TestSite site = newSite().set("EDIT_TEMPLATES", "true").start();
  final EditorClient root = admin(site);

  @Test
  void aTemplateThatWouldStopTheServerIsRefusedAtItsLine() {
    var outcome = root.type(PAGE, "<p>Bye</p>\n!{System.exit(0);}\n").tryToPublish().json();

    assertThat(outcome.path("isPublished").asBoolean()).isFalse();
    assertThat(outcome.at("/findings/0").toString())
        .contains(PAGE, "\"line\":2", "would stop the server");
    assertThat(site.visit("/spring").open().status()).isEqualTo(404);
  }

  @Test
  void aPublishedTemplateIsServedAndNoneRunsOnceTheSettingIsOff() {
    root.type(PAGE, "<p>Spring</p>").publish().type(PAGE, "<p>Drafted</p>");
    assertThat(site.visit("/spring").open().text("p")).isEqualTo("Spring");

    site.set("EDIT_TEMPLATES", "false").start();

    assertThat(site.visit("/spring").open().status()).isEqualTo(404);
    assertThat(root.visit("/admin/edit/preview/any/en/spring").open().status()).isEqualTo(404);
    assertThat(root.review().path("obstacles").toString()).contains("EDIT_TEMPLATES");
  }
}
