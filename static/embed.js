// Puts <pricefront-table> and data-pricefront prices on a page of your own site.
(() => {
  const site = document.currentScript.src.replace(/\/embed\.js.*/, "");
  const PARAMETERS = {
    group: "group", plans: "plans", lang: "lang", currency: "currency", interval: "interval", code: "code",
    token: "token", "client-reference-id": "client_reference_id", "customer-email": "email",
  };

  const defaults = new CSSStyleSheet();
  defaults.replaceSync(":where(pricefront-table:not([hidden])) { display: block; width: 100% }");

  const campaign = () =>
    `${new URLSearchParams([...new URLSearchParams(location.search)].filter(([name]) => /^(utm_|ref$)|(clid|clkid|braid)$/.test(name)))}`;
  addEventListener("formdata", ({ target, formData }) => {
    if (target.action === `${site}/checkout` && campaign()) formData.set("campaign", campaign());
  });

  function background(element) {
    if (!element) return;
    const colour = getComputedStyle(element).backgroundColor;
    return /^rgba|\//.test(colour) ? background(element.parentElement) : colour;
  }

  // A frame cannot see this page's web fonts, so it is sent their bytes.
  function sendFonts(families, send) {
    for (const sheet of document.styleSheets) {
      try {
        for (const { type, style } of sheet.cssRules) {
          if (type !== CSSRule.FONT_FACE_RULE) continue;
          const get = (name) => style.getPropertyValue(name) || undefined;
          const family = get("font-family").replaceAll('"', "");
          const url = get("src").match(/url\("(.*?)"/)?.[1];
          if (!url || !families.includes(family)) continue;
          const descriptors = { weight: get("font-weight"), style: get("font-style"), unicodeRange: get("unicode-range") };
          fetch(new URL(url, sheet.href ?? document.baseURI))
            .then((reply) => reply.arrayBuffer())
            .then((bytes) => send({ face: { family, bytes, descriptors } }), () => {});
        }
      } catch {} // Another origin's stylesheet cannot be read.
    }
  }

  class Table extends HTMLElement {
    static observedAttributes = [...Object.keys(PARAMETERS), "theme", "accent"];
    #frame = document.createElement("iframe");
    #send = (message) => this.#frame.contentWindow?.postMessage(message, new URL(site).origin);
    #watcher = new MutationObserver(() => this.#dress());
    #scheme = matchMedia("(prefers-color-scheme: dark)");

    connectedCallback() {
      const root = this.getRootNode();
      if (!root.adoptedStyleSheets.includes(defaults)) root.adoptedStyleSheets.push(defaults);
      this.#frame.title = "Pricing";
      this.#frame.style.cssText = "display:block;width:100%;height:32rem;border:0;visibility:hidden";
      addEventListener("message", this.#hear);
      this.#scheme.onchange = () => this.#dress();
      for (const element of [document.documentElement, document.body]) this.#watcher.observe(element, { attributes: true });
      this.#load();
      // On an origin that is not listed the frame stays silent, and must not leave a gap.
      this.#frame.onload = () => setTimeout(({ style }) => style.visibility && (style.height = 0), 3000, this.#frame);
      this.append(this.#frame);
    }

    disconnectedCallback() {
      removeEventListener("message", this.#hear);
      this.#watcher.disconnect();
    }

    attributeChangedCallback() {
      if (!this.#frame.isConnected) return;
      this.#load();
      this.#dress();
    }

    #load() {
      const query = new URLSearchParams();
      for (const [attribute, name] of Object.entries(PARAMETERS)) {
        if (this.getAttribute(attribute)) query.set(name, this.getAttribute(attribute));
      }
      if (campaign()) query.set("campaign", campaign());
      const url = `${site}/embed?${query}`;
      if (this.#frame.src !== url) this.#frame.src = url;
    }

    #dress() {
      const { color, fontFamily, accentColor } = getComputedStyle(this);
      this.#send({ style: {
        text: color, page: background(this), font: fontFamily, theme: this.getAttribute("theme"),
        accent: this.getAttribute("accent") ?? accentColor, oneGroup: this.hasAttribute("group"),
      } });
      return fontFamily;
    }

    #hear = ({ source, origin, data }) => {
      const { style, contentWindow } = this.#frame;
      if (source !== contentWindow || origin !== new URL(site).origin) return;
      if (data.ready) {
        this.#frame.title = data.title;
        for (const fallback of [...this.childNodes]) if (fallback !== this.#frame) fallback.remove();
        sendFonts(this.#dress(), this.#send);
      }
      if (data.height) style.height = `${data.height}px`;
      // A frame is transparent only if both sides have the same colour scheme.
      if (data.scheme) Object.assign(style, { colorScheme: data.scheme, visibility: "" });
      if (data.event) this.dispatchEvent(new CustomEvent(data.event, { detail: data.detail, bubbles: true }));
      if (data.detail?.currency && data.event !== "pricefront:checkout" && data.detail.currency !== currency) {
        currency = data.detail.currency;
        filled = new WeakMap();
        fillPrices();
      }
    };
  }
  if (!customElements.get("pricefront-table")) customElements.define("pricefront-table", Table);

  // What an element holds stays until its price arrives, and for good if none does.
  // The currency follows the table's, if the page has one.
  let filled = new WeakMap();
  let currency;
  async function fillPrices() {
    const elements = [...document.querySelectorAll("[data-pricefront]")].filter((e) => filled.get(e) !== e.dataset.pricefront);
    if (!elements.length) return;
    for (const element of elements) filled.set(element, element.dataset.pricefront);
    const query = new URLSearchParams({ names: [...new Set(elements.map((e) => e.dataset.pricefront))] });
    if (document.documentElement.lang) query.set("lang", document.documentElement.lang);
    const asked = currency;
    if (asked) query.set("currency", asked);
    const { texts } = await (await fetch(`${site}/api/placeholders?${query}`)).json();
    if (asked !== currency) return;
    for (const element of elements) {
      const text = texts[element.dataset.pricefront];
      text ? (element.textContent = text) : console.warn("Pricefront has no price for", element);
    }
  }
  new MutationObserver(fillPrices).observe(document, { childList: true, subtree: true, attributeFilter: ["data-pricefront"] });
  fillPrices();
})();
