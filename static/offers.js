// Live totals for sliders, add-ons and the calculator. The server works out every amount: each change
// fetches the page for the new choices. Without this file, links and an Update button do the same.
(() => {
  let lastUsed;
  // The fields that were changed, oldest first. A new request cancels the one before, so it must repeat their values.
  const changed = new Set();

  addEventListener("input", ({ target }) => {
    lastUsed = target;
    changed.delete(target);
    if (target.matches(".options input, .slider input")) changed.add(target);
    const { least } = target.dataset;
    if (least) target.setCustomValidity(target.value > 0 && target.value < +least ? target.labels[0].textContent : "");
  }, true);
  addEventListener("change", ({ target }) => target.matches(".options input") && target.reportValidity());

  addEventListener("htmx:configRequest", (event) => {
    const { target, detail } = event;
    if (!target.matches(".slider, .options")) return;
    if (target.querySelector(":invalid")) event.preventDefault();
    // Only what was changed is sent, so that this card's limits do not cut another card's count.
    const url = new URL(target.dataset.options ?? stepLink(target, target.querySelector("input").value).href, location);
    for (const input of changed) {
      if (!input.isConnected) changed.delete(input);
      if (!input.isConnected || !input.validity.valid) continue;
      for (const [name, value] of parameters(input)) value ? url.searchParams.set(name, value) : url.searchParams.delete(name);
    }
    detail.path = url.pathname + url.search;
  });

  const stepLink = (slider, position) => slider.querySelectorAll("a")[position];

  // What a field changes in the URL. For a slider, that is how the chosen step's link differs from the shown one's.
  function parameters(input) {
    const slider = input.closest(".slider");
    if (!slider) return [[input.name, input.type === "checkbox" && !input.checked ? "" : input.value]];
    const [shown, chosen] = [input.defaultValue, input.value].map((position) => new URLSearchParams(stepLink(slider, position).search));
    return [...shown.keys(), ...chosen.keys()].filter((name) => shown.get(name) !== chosen.get(name)).map((name) => [name, chosen.get(name)]);
  }

  // Enter in the calculator asks for an estimate, and must not press the buy button.
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches(".calculator input")) event.preventDefault();
  });

  const announcer = Object.assign(document.createElement("p"), { className: "sr", ariaLive: "polite" });
  document.body.append(announcer);

  // Replaces the page except for the control in use, so that a drag or a half-typed number goes on.
  htmx.defineExtension("in-place", {
    handleSwap(style, page, fragment) {
      if (style !== "in-place") return false;
      const fresh = fragment.querySelector("#page");
      for (const details of page.querySelectorAll("details[id]")) {
        fragment.getElementById(details.id)?.toggleAttribute("open", details.open);
      }
      const focused = document.activeElement;
      const control = focused.matches("input") ? focused : lastUsed;
      const kept = ancestry(control, page);
      const twins = ancestry(control && fragment.getElementById(control.id), fresh);
      if (!kept.length || kept.length !== twins.length) {
        page.replaceWith(fresh);
        return [fresh];
      }
      const added = kept.flatMap((element, i) => replaceAround(element, twins[i]));
      const sums = control.closest(".calculator, .options")?.querySelectorAll(":scope > .sum, .totals > .sum");
      announcer.textContent = [...(sums ?? page.querySelectorAll(".amount"))].map((e) => e.textContent).join(". ");
      return added;
    },
  });

  // The element and its ancestors below the root. Empty if it is not inside the root.
  function ancestry(element, root) {
    if (!root.contains(element ?? null)) return [];
    return element === root ? [] : [element, ...ancestry(element.parentNode, root)];
  }

  function replaceAround(element, twin) {
    for (const { name } of [...element.attributes]) if (!twin.hasAttribute(name)) element.removeAttribute(name);
    for (const { name, value } of twin.attributes) element.setAttribute(name, value);
    const siblings = [...twin.parentNode.childNodes];
    const at = siblings.indexOf(twin);
    for (const old of [...element.parentNode.childNodes]) if (old !== element) old.remove();
    element.before(...siblings.slice(0, at));
    element.after(...siblings.slice(at + 1));
    return siblings.filter((node) => node !== twin && node instanceof Element);
  }
})();
