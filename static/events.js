// Fires pricefront:view, :change, :checkout and :purchase on the document, for your own analytics.
(() => {
  const fire = (name, detail) => document.dispatchEvent(new CustomEvent(`pricefront:${name}`, { detail, bubbles: true }));

  // The choices, and never who the buyer is.
  const isChoice = ([name]) => /^(plan|interval|currency|quantity|group|code|(step|addon|usage)\..+)$/.test(name);
  const choices = (fields) =>
    Object.fromEntries([...fields].filter(isChoice).map(([name, value]) => [name, name === "quantity" ? Number(value) : value]));

  const state = () => ({
    language: document.documentElement.lang,
    ...choices(new URLSearchParams(location.search)),
    currency: document.querySelector("[data-currency]")?.dataset.currency,
    plans: [...document.querySelectorAll("[data-total]")].map(({ dataset }) => ({ plan: dataset.plan, interval: dataset.interval, total: dataset.total })),
  });

  // A reload of the return page must not count the purchase again.
  function isNew(order) {
    try {
      if (localStorage.pricefrontPurchase?.includes(order)) return false;
      localStorage.pricefrontPurchase = `${order} ${localStorage.pricefrontPurchase ?? ""}`.slice(0, 600);
    } catch {}
    return true;
  }

  // This waits for the deferred scripts after it, so that their listeners miss nothing.
  addEventListener("DOMContentLoaded", () => {
    const purchase = JSON.parse(document.querySelector("[data-purchase]")?.dataset.purchase ?? null);
    if (purchase && isNew(purchase.order)) fire("purchase", purchase);
    if (document.querySelector("#controls, .cards")) fire("view", state());
  });

  let asked;
  addEventListener("htmx:beforeSwap", ({ detail }) => (asked = new URL(detail.xhr.responseURL).searchParams));
  addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.successful && document.querySelector("#controls, .cards")) fire("change", { ...state(), ...choices(asked) });
  });

  addEventListener("submit", ({ target }) => {
    const fields = new FormData(target);
    if (target.method !== "post" || !fields.has("plan") || fields.has("intent") || target.ariaBusy) return;
    const total = target.closest(".card")?.querySelector("[data-total]")?.dataset.total;
    fire("checkout", { ...choices(fields), total });
  }, true);
})();
