package dev.pricefront.web.templates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class IndentationTest {
  @Test
  void indentationAndBlankLinesGoAndOneLineBreakStays() {
    assertThat(rendered("\n <p>\n\t a  b \r\n\r\n  </p>\n")).isEqualTo("<p>\na  b \r\n</p>");
  }

  @Test
  void preformattedTextKeepsItsIndentation() {
    var html = "<pre id=a>\n  $1\n\n</pre>\n  <textarea>\n  b</textarea>";

    assertThat(rendered(html)).isEqualTo("<pre id=a>\n  $1\n\n</pre>\n<textarea>\n  b</textarea>");
  }

  @Test
  void anyMarkupComesOutAsThePlainRegularExpressionWouldHaveIt() {
    var plain = Pattern.compile("(?s)(<(pre|textarea)\\b.*?</\\2>)|\\n\\s+");
    var pieces =
        List.of(
            "\n| |\t|\r|\f|\u000b|\u00a0|à|a|日|<|<pre |<pre>|</pre>|<preview>|<textarea |</textarea>"
                .split("\\|", -1));
    var random = new Random(1);
    for (var i = 0; i < 5_000; i++) {
      var html = new StringBuilder();
      random.ints(i % 20, 0, pieces.size()).forEach(n -> html.append(pieces.get(n)));
      var expected = plain.matcher(html).replaceAll(m -> m.group(1) == null ? "\n" : "$1").strip();

      assertThat(rendered(html.toString())).as("%s", html).isEqualTo(expected);
    }
  }

  @Test
  void aPageLargerThanTheBufferComesOutWhole() {
    assertThat(rendered("€😀\n  ".repeat(50_000))).isEqualTo("€😀\n".repeat(50_000).strip());
  }

  private static String rendered(String html) {
    var output = new PageOutput();
    output.writeContent(html);
    return new String(output.finish(), UTF_8);
  }
}
