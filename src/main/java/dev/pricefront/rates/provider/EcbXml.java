package dev.pricefront.rates.provider;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;

/** The ECB's XML: a Cube for each day, holding a Cube for each currency. */
public final class EcbXml {
  private EcbXml() {}

  public static NavigableMap<LocalDate, Map<Currency, BigDecimal>> read(String name, String xml) {
    var factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("jdk.xml.maxElementDepth", 16);
    var days = new TreeMap<LocalDate, Map<Currency, BigDecimal>>();
    var line = 0;
    try {
      var reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
      Map<Currency, BigDecimal> day = new HashMap<>();
      while (reader.hasNext()) {
        if (reader.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        line = reader.getLocation().getLineNumber();
        var time = reader.getAttributeValue(null, "time");
        var code = reader.getAttributeValue(null, "currency");
        var rate = requireNonNullElse(reader.getAttributeValue(null, "rate"), "").strip();
        if (time != null) {
          day = days.computeIfAbsent(LocalDate.parse(time.strip()), date -> new HashMap<>());
        } else if (code != null && Currencies.find(code).isPresent()) {
          if (!rate.matches("\\d{1,12}(\\.\\d{1,20})?") || new BigDecimal(rate).signum() == 0) {
            throw new SiteException(
                new Place(name, line),
                Spelling.quote(rate) + " is not a rate. Write it as 1.2345.");
          }
          day.put(Currencies.find(code).get(), Rate.withoutTrailingZeros(new BigDecimal(rate)));
        }
      }
      return days;
    } catch (XMLStreamException | DateTimeParseException e) {
      throw new SiteException(
          new Place(name, line),
          "From here on this is not the ECB's XML: it is cut short or malformed.");
    }
  }
}
