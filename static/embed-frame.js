// Runs inside the embedded table, and talks to embed.js in the page around it. Only a page of one of
// site.origins can be that page, because the browser lets no other frame this one.
(() => {
  const root = document.documentElement;
  const tell = (message) => parent.postMessage(message, "*");
  const PLAIN = { light: { text: "#16162a", page: "#fff" }, dark: { text: "#f1f1f8", page: "#0e0e18" } };

  // A canvas reads a colour in any notation.
  function luminance(colour) {
    const pen = document.createElement("canvas").getContext("2d");
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  }

  function contrast(one, other) {
    const [darker, lighter] = [luminance(one), luminance(other)].sort();
    return (lighter + 0.05) / (darker + 0.05);
  }

  // The host's colours are used unless it asks for the other theme, or they would be hard to read.
  function dress({ theme, text, page, font, accent, oneGroup }) {
    const natural = luminance(text) > 0.3 ? "dark" : "light";
    const scheme = PLAIN[theme] ? theme : natural;
    const own = { text, page: page ?? PLAIN[natural].page };
    const colours = scheme === natural && contrast(own.text, own.page) >= 7 ? own : PLAIN[scheme];
    root.className = `hosted ${scheme}${oneGroup ? " one-group" : ""}${scheme === natural ? "" : " panel"}`;
    root.style.colorScheme = scheme;
    root.style.setProperty("--host-text", colours.text);
    root.style.setProperty("--host-page", colours.page);
    root.style.setProperty("--host-font", font);
    if (CSS.supports("color", accent)) {
      root.style.setProperty("--accent", accent);
      root.style.setProperty("--on-accent", contrast(accent, "#fff") >= 4.5 ? "#fff" : "#000");
    }
    return scheme;
  }

  const height = () => Math.ceil(document.body.getBoundingClientRect().height);

  addEventListener("message", ({ source, data }) => {
    if (source !== parent) return;
    if (data.style) tell({ scheme: dress(data.style), height: height() });
    if (data.face) document.fonts.add(new FontFace(data.face.family, data.face.bytes, data.face.descriptors));
  });

  if (parent !== window) {
    // A choice that is wrong from the start is the host page's mistake, and not the visitor's.
    // With a token, the warning may be that the user's link has expired.
    const warning = document.querySelector(".choice-warning");
    if (warning && !new URLSearchParams(location.search).has("token")) {
      console.warn("An attribute of <pricefront-table> names a plan, group or code that is not on offer.");
      warning.remove();
    }
    new ResizeObserver(() => tell({ height: height() })).observe(document.body);
    for (const name of ["view", "change", "checkout"]) {
      addEventListener(`pricefront:${name}`, ({ type, detail }) => tell({ event: type, detail }));
    }
    tell({ ready: true, title: document.title });
  }

  // A link to another state of the table stays in the frame.
  addEventListener("click", ({ target }) => {
    const link = target.closest("a");
    if (link?.origin === location.origin && link.pathname.endsWith("/embed")) link.target = "_self";
  });
})();
