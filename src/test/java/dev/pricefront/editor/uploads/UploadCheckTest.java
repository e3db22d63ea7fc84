package dev.pricefront.editor.uploads;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.testing.Cases;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class UploadCheckTest {
  private static byte[] svg(String inside) {
    return ("<svg xmlns='http://www.w3.org/2000/svg' xmlns:x='http://www.w3.org/1999/xlink'>"
            + inside
            + "</svg>")
        .getBytes(UTF_8);
  }

  private static void assertRefused(byte[] content, String cause) {
    assertThatThrownBy(() -> UploadCheck.extensionOf(content))
        .isInstanceOf(OperatorException.class)
        .hasMessageContaining(cause);
  }

  @TestFactory
  Stream<DynamicTest> aPictureIsKnownByItsContentAndRefusedIfCutShort() {
    return Cases.each(
        List.of("png", "jpg", "gif"),
        type -> {
          var bytes = new ByteArrayOutputStream();
          ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB), type, bytes);

          assertThat(UploadCheck.extensionOf(bytes.toByteArray())).isEqualTo(type);
          assertRefused(
              Arrays.copyOf(bytes.toByteArray(), bytes.size() - 12), "not a whole picture");
        });
  }

  @TestFactory
  Stream<DynamicTest> otherFilesAreRefused() {
    return Cases.each(
        List.of("", "alert(1)", "<html><body>Hi</body></html>", "%PDF-1.7", "wOF2junk"),
        text -> assertRefused(text.getBytes(UTF_8), "not a whole picture"));
  }

  @Test
  void anSvgFromADrawingProgramIsTaken() {
    var drawn =
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:ink="urn:ink"><ink:grid only="1"/>
          <style><![CDATA[ .a { fill: url( '#g' ) } ]]></style>
          <linearGradient id="g"><stop offset="0"/></linearGradient><use href="#g"/>
        </svg>""";

    assertThat(UploadCheck.extensionOf(drawn.getBytes(UTF_8))).isEqualTo("svg");
    assertThat(UploadCheck.extensionOf(drawn.getBytes(UTF_16))).isEqualTo("svg");
  }

  @TestFactory
  Stream<DynamicTest> anSvgThatCouldRunOrLoadAnythingIsRefused() {
    return Cases.each(
        Map.of(
            "<script>alert(1)</script>", "\"script\" element",
            "<s:script xmlns:s='http://www.w3.org/2000/svg'/>", "\"script\" element",
            "<h:iframe xmlns:h='http://www.w3.org/1999/xhtml'/>", "\"iframe\" element",
            "<foreignObject/>", "\"foreignObject\" element",
            "<set attributeName='href' to='javascript:alert(1)'/>", "\"set\" element",
            "<rect onLoad='alert(1)'/>", "has script",
            "<use x:href='data:image/svg+xml,x'/>", "another file",
            "<style>@import 'a.css';</style>", "another file",
            "<rect fill='url(a.svg#b)'/>", "another file",
            "<g>", "not well-formed"),
        (inside, cause) -> assertRefused(svg(inside), cause));
  }

  @Test
  void aWebFontIsTakenAtTheLengthThatItStates() {
    var font = ByteBuffer.allocate(64).put("wOF2OTTO".getBytes(UTF_8)).putInt(64).array();

    assertThat(UploadCheck.extensionOf(font)).isEqualTo("woff2");
    assertRefused(Arrays.copyOf(font, 60), "not a whole");
  }

  @Test
  void entitiesAreNeverExpanded() {
    assertRefused(
        "<!DOCTYPE svg [<!ENTITY a 'b'>]><svg>&a;</svg>".getBytes(UTF_8), "declares entities");
  }

  @TestFactory
  Stream<DynamicTest> aNameKeepsOnlyLettersAndDigits() {
    return Cases.each(
        Map.of(
            "../../templates/layout.jte", "layout",
            "C:\\Users\\Zoë\\Logo Café (2).PNG", "logo-cafe-2",
            "..", "file",
            "ロゴ.png", "file",
            "CON.png", "filecon"),
        (given, stem) -> assertThat(UploadCheck.stemOf(given)).isEqualTo(stem));
  }
}
