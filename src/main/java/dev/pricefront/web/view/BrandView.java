package dev.pricefront.web.view;

import dev.pricefront.catalog.Wording;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Brand;
import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Phrase;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The seller's brand as a template needs it. Text that does not apply is empty. */
public final class BrandView {
  private final Page page;
  private final Wording wording;
  private final Brand brand;

  /** {@code dark}: the version for visitors who prefer a dark page; usually empty. */
  public record Picture(String url, String dark) {}

  public record Customer(String name, String logo) {}

  public record Quotation(Prose text, String name, Prose role, String photo) {}

  BrandView(Page page) {
    this.page = page;
    this.wording = page.wording();
    this.brand = wording.catalog().pricing().brand();
  }

  /** Whether the site has a brand or markup, and so needs {@code brand.css}. */
  public static boolean isStyled(Brand brand, Copy copy) {
    return !brand.places().isEmpty() || copy.needsStyles();
  }

  public boolean isStyled() {
    return isStyled(brand, wording.copy());
  }

  /** For the meta element of that name. */
  public String colorScheme() {
    return brand.theme() == Brand.Theme.BOTH ? "light dark" : EnumNames.of(brand.theme());
  }

  public String icon() {
    return brand
        .icon()
        .or(() -> brand.logo().map(Brand.Picture::light))
        .map(this::url)
        .orElseGet(() -> page.asset("icon.svg"));
  }

  public Optional<Picture> logo() {
    return brand.logo().map(this::picture);
  }

  public Optional<Picture> wordmark() {
    return brand.wordmark().map(this::picture);
  }

  public String home() {
    return brand.home().orElseGet(() -> page.url("pricing"));
  }

  /** A whole address, as link previews need. Only a page that search engines may list has one. */
  public String shareImage() {
    if (brand.shareImage().isEmpty() || page.canonical().isEmpty()) {
      return "";
    }
    var url = url(brand.shareImage().get());
    return url.startsWith("/") ? Urls.origin(URI.create(page.canonical())) + url : url;
  }

  public Prose banner() {
    return find("banner.text");
  }

  public String bannerUrl() {
    return link("banner.url").orElse("");
  }

  public List<Link> headerLinks() {
    return links("header.");
  }

  public Optional<Link> headerButton() {
    return labelledLink("header.button");
  }

  public List<Link> footerLinks() {
    return links("footer.");
  }

  public Prose footerText() {
    return find("footer.text");
  }

  public Prose customersTitle() {
    return find("customers.title");
  }

  public List<Customer> customers() {
    return series("customer.", ".name")
        .map(key -> new Customer(find(key + ".name").plain(), pictureUrl(key + ".logo")))
        .toList();
  }

  public Prose quotationsTitle() {
    return find("quotations.title");
  }

  public List<Quotation> quotations() {
    return series("quotation.", ".text")
        .map(
            key ->
                new Quotation(
                    find(key + ".text"),
                    find(key + ".name").plain(),
                    find(key + ".role"),
                    pictureUrl(key + ".photo")))
        .toList();
  }

  /** The names of the pricing page's sections, from the top. */
  public List<String> order() {
    return brand.sections().stream().map(EnumNames::of).toList();
  }

  /** Whether each group's comparison stands right below that group's cards. */
  public boolean comparesUnderCards() {
    var sections = brand.sections();
    return sections.indexOf(Brand.Section.COMPARISON) == sections.indexOf(Brand.Section.PLANS) + 1;
  }

  private Prose find(String key) {
    return wording.copy().needsStyles() ? Prose.of(wording.rich(key)) : Prose.EMPTY;
  }

  private Stream<String> series(String prefix, String suffix) {
    return wording.copy().needsStyles()
        ? wording.numbers(prefix, suffix).stream().map(number -> prefix + number)
        : Stream.empty();
  }

  private List<Link> links(String prefix) {
    return series(prefix, ".label").flatMap(key -> labelledLink(key).stream()).toList();
  }

  private Optional<Link> labelledLink(String key) {
    var label = find(key + ".label");
    return label.isEmpty()
        ? Optional.empty()
        : link(key + ".url").map(url -> new Link(key, label.plain(), url, false));
  }

  private Optional<String> link(String key) {
    return wording
        .copy()
        .find(wording.language(), key)
        .map(Phrase::text)
        .filter(BrandKeys::isSafeLink);
  }

  private String pictureUrl(String key) {
    return wording
        .copy()
        .find(wording.language(), key)
        .map(phrase -> url(Brand.Source.of(phrase.text(), phrase.place())))
        .orElse("");
  }

  private Picture picture(Brand.Picture picture) {
    var light = url(picture.light());
    var dark = url(picture.dark());
    return switch (brand.theme()) {
      case LIGHT -> new Picture(light, "");
      case DARK -> new Picture(dark, "");
      case BOTH -> new Picture(light, dark.equals(light) ? "" : dark);
    };
  }

  private String url(Brand.Source source) {
    return source.isOutside() ? source.address() : page.asset(source.address());
  }
}
