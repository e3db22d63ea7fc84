package dev.pricefront.bench;

import dev.pricefront.money.Country;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import dev.pricefront.testing.Io;
import dev.pricefront.visitor.CountryDatabase;
import inet.ipaddr.IPAddress;
import inet.ipaddr.ipv4.IPv4Address;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The load: visitors from 50 countries in 6 languages, by geo header or by 100,000 addresses. */
final class Visitors {
  static final List<String> COUNTRIES =
      List.of(
          ("US DE JP GB FR IN BR CA AU KR ES IT NL SE NO DK PL CH MX AE IS AT BE IE PT FI CZ RO TR ZA NG KE EG SA ID"
                  + " VN TH PH MY SG HK TW CN NZ AR CL CO UA IL PK")
              .split(" ", 0));
  static final List<String> LANGUAGES =
      List.of(
          "en-US,en;q=0.9",
          "de-DE,de;q=0.9,en;q=0.8",
          "fr-FR,fr;q=0.9,en;q=0.8",
          "es-ES,es;q=0.9",
          "ja,en-US;q=0.9,en;q=0.8",
          "ar,en;q=0.9");
  private static final int ADDRESSES = 100_000;

  static final String CACHED_PAGE = "/pricing";
  static final String UNCACHED_PAGE = "/pricing?client_reference_id=user-{n}&quantity={seats}";
  static final String TAGGED_PAGE =
      "/pricing?utm_source=google&utm_campaign=spring&gclid=Cj0KCQiA{n}";

  enum LocatedBy {
    HEADER,
    ADDRESS
  }

  private Visitors() {}

  /** One of the URLs that a script for this target asks for. */
  static String sample(String target) {
    return target.replace("{n}", "5000000").replace("{seats}", "50");
  }

  /**
   * A script for wrk. In the target, {n} stands for a number that is new in each request, and
   * {seats} for 2 to 100. X-Page tells nginx which file holds this visitor's page.
   */
  static Path script(Path folder, String target, LocatedBy locatedBy) {
    var byAddress = locatedBy == LocatedBy.ADDRESS;
    var random = new Random(1);
    var lines = new LinkedHashSet<String>();
    var database = CountryDatabase.from(new Settings(Environment.of(Map.of(), folder)));
    var addresses = new HashSet<IPAddress>();
    while (lines.size() < (byAddress ? ADDRESSES : COUNTRIES.size() * LANGUAGES.size())) {
      var address = new IPv4Address(random.nextInt());
      var country =
          byAddress
              ? database.country(address).map(Country::code).orElse("")
              : COUNTRIES.get(random.nextInt(COUNTRIES.size()));
      var language = random.nextInt(LANGUAGES.size());
      if (COUNTRIES.contains(country) && addresses.add(address)) {
        lines.add(
            (byAddress ? "X-Forwarded-For: " + address : "CF-IPCountry: " + country)
                + "|"
                + LANGUAGES.get(language)
                + "|"
                + country
                + language);
      }
    }
    var list = folder.resolve(RandomIds.random("visitors"));

    Io.run(() -> Files.write(list, lines));
    return Load.script(
        folder,
        """
        local headers, requests, turn = {}, {}, 0
        local n = os.time() % 1000 * 1000000
        local varies = ("TARGET"):find("{")
        function init()
          for line in io.lines("LIST") do
            local place, language, page = line:match("(.*)|(.*)|(.*)")
            local i = #headers + 1
            headers[i] = " HTTP/1.1\\r\\nHost: bench\\r\\nAccept-Encoding: gzip, deflate, br\\r\\n"
              .. place .. "\\r\\nAccept-Language: " .. language .. "\\r\\nX-Page: " .. page .. "\\r\\n\\r\\n"
            requests[i] = "GET TARGET" .. headers[i]
          end
        end
        function request()
          turn = turn % #headers + 1
          if not varies then return requests[turn] end
          n = n + 1
          return "GET EXPRESSION" .. headers[turn]
        end
        """
            .replace(
                "EXPRESSION",
                target
                    .replace("{n}", "\" .. n .. \"")
                    .replace("{seats}", "\" .. (n % 99 + 2) .. \""))
            .replace("TARGET", target)
            .replace("LIST", list.toString()));
  }
}
