package dev.pricefront.web.access;

import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.testing.Cases;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AccessTest {
  @AutoClose final TestSite site = newSite();

  private Reply signIn(String password) {
    return site.visit("/admin/sign-in").post(Map.of("name", "Zoë <b>", "password", password));
  }

  private String cookie(String password) {
    return signIn(password).header("Set-Cookie").split(";", 2)[0];
  }

  private Reply with(String cookie, String path) {
    return site.visit(path).header("Cookie", cookie).open();
  }

  @Test
  void aSignInLastsTwelveHoursOrUntilSignOutOrANewPassword() {
    site.set("BASE_URL", "https://shop.example").start();
    assertThat(site.visit("/admin/edit").header("Accept", "text/html").open().header("Location"))
        .isEqualTo("/admin/sign-in");
    assertThat(site.visit("/admin/edit").open().header("WWW-Authenticate")).startsWith("Basic");
    assertThat(signIn(EditorClient.PASSWORD).header("Set-Cookie"))
        .contains("Path=/admin;", "HttpOnly", "SameSite=Lax", "Secure");

    var first = cookie(EditorClient.PASSWORD);
    assertThat(with(first, "/admin/edit/api/site").json().path("name").asText())
        .isEqualTo("Zoë <b>");
    site.visit("/admin/sign-out").header("Cookie", first).post(Map.of());
    assertThat(with(first, "/admin/edit/api/site").status()).isEqualTo(401);

    var second = cookie(TestSite.PASSWORD);
    assertThat(with(second, "/admin/orders").status()).isEqualTo(200);
    site.clock().advance(Duration.ofHours(12));
    assertThat(with(second, "/admin/orders").status()).isEqualTo(401);

    var third = cookie(EditorClient.PASSWORD);
    assertThat(with(third, "/admin/edit").status()).isEqualTo(200);
    site.set("EDITOR_PASSWORD", "another").start();
    assertThat(with(third, "/admin/edit").status()).isEqualTo(401);
  }

  @Test
  void guessesByFormAndByBasicShareOneLimit() {
    site.start();
    for (var i = 0; i < Access.GUESSES / 2; i++) {
      assertThat(signIn("wrong").text("[role=alert]")).isEqualTo("That is not the password.");
      assertThat(site.visit("/admin/edit").password("wrong").open().status()).isEqualTo(401);
    }

    assertThat(signIn(EditorClient.PASSWORD).status()).isEqualTo(429);
    site.clock().advance(Access.GUESS_PERIOD);
    assertThat(signIn(EditorClient.PASSWORD).status()).isEqualTo(303);
  }

  @TestFactory
  Stream<DynamicTest> aChangeFromAnotherSiteIsRefused() {
    site.start();
    return Cases.each(
        List.of(
            "sign-in",
            "sign-out",
            "edit/api/draft",
            "edit/api/publish",
            "edit/api/uploads",
            "edit/api/links"),
        route ->
            assertThat(
                    site.admin("/" + route)
                        .header("Origin", "https://other.example")
                        .post(Map.of("name", "a", "password", TestSite.PASSWORD))
                        .status())
                .isEqualTo(403));
  }

  @Test
  void theTwoPasswordsMustDiffer() {
    assertThatThrownBy(site.set("EDITOR_PASSWORD", TestSite.PASSWORD)::start)
        .hasMessageContaining("same as ADMIN_PASSWORD");
  }

  @Test
  void withoutAPasswordThereIsNoEditor() {
    site.set("ADMIN_PASSWORD", "").set("EDITOR_PASSWORD", "").live();

    assertThat(Stream.of("/admin/edit", "/admin/sign-in", "/admin/edit/api/site"))
        .allSatisfy(
            path -> assertThat(site.visit(path).password("").open().status()).isEqualTo(404));
  }
}
