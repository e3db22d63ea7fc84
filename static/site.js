// Small comforts. Every page works without them.

// The language menu closes on Escape, and on a click elsewhere.
addEventListener("click", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;
});
addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && event.key === "Escape") {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

// htmx restores a page from its markup on Back, so a typed seat count goes into the markup.
addEventListener("input", ({ target }) => {
  if (target.type === "number" && target.validity.valid) target.defaultValue = target.value;
});

// A new seat count swaps only the sentence with the total, so the price's data-total is copied over.
addEventListener("htmx:afterRequest", ({ target, detail }) => {
  const price = target.matches(".seats input") && target.closest(".card")?.querySelector("[data-total]");
  if (!price || !detail.successful) return;
  const page = new DOMParser().parseFromString(detail.xhr.responseText, "text/html");
  price.dataset.total = page.querySelector(`[data-plan="${price.dataset.plan}"]`).dataset.total;
});

// A buy button shows that it is working, and a second click opens no second checkout.
addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.ariaBusy) event.preventDefault();
  form.ariaBusy = "true";
  setTimeout(() => (form.ariaBusy = null), 10000);
});
addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

// A switch that cannot be fetched becomes an ordinary page load, so that the browser says why.
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  addEventListener(failure, (event) => location.assign(event.detail.pathInfo.finalRequestPath));
}
