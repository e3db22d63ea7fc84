// The converter's comforts, and its arithmetic for when the server cannot be reached. That must agree
// with the server's: Numeral, TypedAmount and Rate. A decimal is [units, scale]: 12.5 is [125n, 1].
const form = document.getElementById("converter");
const fields = form.elements;
const words = JSON.parse(form.dataset.script);
const language = document.documentElement.lang;
const PAGE = form.getAttribute("action");
const TABLE = `${PAGE}/table.json`;

const ten = (power) => 10n ** BigInt(power);
const abs = (units) => (units < 0n ? -units : units);

function decimal(text) {
  const [whole, fraction = ""] = text.split(".");
  return [BigInt(whole + fraction), fraction.length];
}

function plain([units, scale]) {
  const digits = abs(units).toString().padStart(scale + 1, "0");
  return (units < 0n ? "-" : "") + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

function trimmed([units, scale], keep = 0) {
  for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
  return scale && scale < keep ? [units * ten(keep - scale), keep] : [units, scale];
}

// amount × to ÷ from, rounded half-even to so many decimals.
function convert(amount, from, to, decimals) {
  const top = abs(amount[0]) * to[0] * ten(from[1] + decimals);
  const bottom = from[0] * ten(amount[1] + to[1]);
  const twiceRest = (top % bottom) * 2n;
  let units = top / bottom;
  if (twiceRest > bottom || (twiceRest === bottom && units % 2n)) units++;
  return [amount[0] < 0n ? -units : units, decimals];
}

// Every script's digits run from 0 to 9 in order, so a digit's value is its place in the run.
function digitValue(digit) {
  let place = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0) - place - 1))) place++;
  return place % 10;
}

function readNumeral(typed) {
  const text = typed.replace(/\p{Nd}/gu, digitValue).replace(/[\s'’٬]/g, " ").replace(/،/g, ",")
    .replace(/_/g, "?").replace(/٫/g, "_").trim();
  const doubtful = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(text);
  if (doubtful) return decimal(text.replace(doubtful[1], doubtful[1] === words.point ? "." : ""));
  const parts = /^(\d*|[1-9]\d{0,2}([., ])(?:(?:\d{3}\2)*|(?:\d{2}\2)+)\d{3})(?:([.,_])(?:(\d*)|[-–]{1,2}))?$/.exec(text);
  if (typed.length > 40 || !parts || (parts[2] && parts[2] === parts[3]) || !(parts[1] || parts[4])) return null;
  return decimal(`${parts[1].replace(/\D/g, "")}.${parts[4] ?? ""}`);
}

function readAmount(typed) {
  const text = typed.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/−/g, "-").trim();
  const bracketed = /^\(.*\)$/.test(text);
  const parts = /^(-?)\s*([^\p{Nd}.,\s-]*)\s*(-?)([\p{Nd}.,].*?)\s*([^\p{Nd}.,\s–-]*)$/u
    .exec(bracketed ? text.slice(1, -1).trim() : text);
  const value = parts && readNumeral(parts[4]);
  if (!value || value[1] > 8 || value[0] >= ten(15 + value[1])) return null;
  const negative = bracketed || parts[1] || parts[3];
  return { value: [negative ? -value[0] : value[0], value[1]], mark: (parts[2] + parts[5]).toUpperCase() };
}

function format(number, options = { minimumFractionDigits: number[1], maximumFractionDigits: number[1] }) {
  return new Intl.NumberFormat(language, { numberingSystem: words.digits, ...options }).format(plain(number));
}

function line(className, text, data) {
  const paragraph = Object.assign(document.createElement("p"), { className });
  Object.assign(paragraph.appendChild(Object.assign(document.createElement("bdi"), { textContent: text })).dataset, data);
  return paragraph;
}

function offlineAnswer(table) {
  const typed = fields.amount.value.trim() || "1";
  const amount = readAmount(typed);
  const own = !amount?.mark || table[fields.from.value]?.signs[2] === amount.mark;
  const code = own ? fields.from.value : Object.keys(table).find((c) => table[c].signs.slice(0, 2).includes(amount.mark));
  const [from, to] = [table[code], table[fields.to.value]];
  if (fields.date.value) return [line("error", words.offline_date)];
  if (!amount || !code) return [line("error", words.unreadable)];
  if (!from || !to) return [line("error", words.no_rate)];

  const rates = [decimal(from.rate), decimal(to.rate)];
  const result = convert(amount.value, ...rates, to.decimals);
  const rate = format(convert([1n, 0], ...rates, 24), { maximumSignificantDigits: 6, roundingMode: "halfEven" });
  const tidy = format(trimmed(amount.value, from.decimals));
  const day = new Date(from.date < to.date ? from.date : to.date);
  const about = words.offline
    .replace("{date}", day.toLocaleDateString(language, { dateStyle: "medium", timeZone: "UTC" }))
    .replace("{age}", new Intl.RelativeTimeFormat(language, { numeric: "auto" }).format(Math.ceil((day - Date.now()) / 864e5), "day"));
  const understood = line("understood", `${tidy} ${code}`, { tidy, typed });
  understood.append(" =");
  return [
    understood,
    line("result", `${format(result)} ${fields.to.value}`, { result: plain(result) }),
    line("", `1 ${code} = ${rate} ${fields.to.value}`),
    line("offline", about),
  ];
}

async function answerOffline() {
  const table = await (await self.caches?.match(TABLE, { ignoreVary: true }))?.json();
  document.getElementById("answer").replaceChildren(...offlineAnswer(table ?? {}));
  document.getElementById("history").replaceChildren();
  follow();
}

// The picker follows a typed sign. The field is tidied only once the visitor has left it.
function follow() {
  const understood = form.querySelector("[data-tidy]");
  if (understood?.dataset.typed !== fields.amount.value.trim()) return;
  if (readAmount(understood.dataset.typed)?.mark) fields.from.value = understood.textContent.slice(-3);
  if (document.activeElement !== fields.amount) fields.amount.value = understood.dataset.typed = understood.dataset.tidy;
}

// Keeps this page, its files and the newest table for offline use. A failure means that we are offline now.
async function putAside() {
  const table = await fetch(TABLE, { cache: "no-cache" });
  if (!table.ok || !navigator.serviceWorker) return;
  const cache = await caches.open(PAGE.slice(1));
  const files = [...document.querySelectorAll("[src^='/'][src*='/static/'], [href^='/'][href*='/static/']")].map((tag) => tag.src || tag.href);
  const page = await fetch(`${PAGE}?lang=${language}`);
  if (!page.ok) return;
  await Promise.all([cache.put(TABLE, table), cache.put(PAGE, page), cache.addAll([...new Set(files)])]);
  for (const old of await cache.keys()) if (old.url.includes("/static/") && !files.includes(old.url)) cache.delete(old);
  await navigator.serviceWorker.register(`${PAGE}-worker.js`, { scope: PAGE });
}

fields.amount.addEventListener("blur", follow);
form.addEventListener("htmx:afterSwap", follow);
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  form.addEventListener(failure, (event) => {
    event.stopPropagation();
    answerOffline();
  });
}
const swap = Object.assign(document.getElementById("swap"), { type: "button" });
swap.removeAttribute("name");
swap.addEventListener("click", () => {
  [fields.from.value, fields.to.value] = [fields.to.value, fields.from.value];
  form.dispatchEvent(new Event("input"));
});

putAside().catch(() => {
  for (const [name, value] of new URLSearchParams(location.search)) if (fields[name]) fields[name].value = value;
  answerOffline();
});
