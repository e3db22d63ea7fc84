package dev.pricefront.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other tests expect no faults, which would also hold if none could be found. */
class TestBrowserTest {
  @AutoClose final TestBrowser browser = new TestBrowser();

  @ParameterizedTest
  @ValueSource(
      strings = {"<img src=data:,>", "<iframe title=Inner srcdoc='<img src=data:,>'></iframe>"})
  void anImageWithNoTextIsAFaultInThePageOrInAFrame(String content) {
    var page = browser.open("about:blank", TestBrowser.from("DE"));
    page.setContent("<html lang=en><title>Test</title><main><h1>Test</h1>" + content + "</main>");

    assertThat(TestBrowser.faults(page)).containsExactly("image-alt <img src=\"data:,\">");
  }
}
