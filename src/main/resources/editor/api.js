// Calls to the server. One that finds the sign-in expired waits for a new one, and is then repeated.
import {dialog, el, fill, labelled, note} from "./dom.js";

export const base = document.documentElement.dataset.base;

let name = "";
let signingIn;

export function rememberName(given) {
  name = given;
}

export async function request(url, init = {}) {
  const send = () =>
    fetch(url, {...init, headers: {"X-Requested-With": "editor"}}).catch(() => {
      throw new Error("The server cannot be reached.");
    });
  let response = await send();
  while (response.status === 401) {
    await (signingIn ??= signInAgain().finally(() => (signingIn = null)));
    response = await send();
  }
  return response;
}

async function call(route, init) {
  const response = await request(`${base}/admin/edit/api/${route}`, init);
  const answer = await response.json().catch(() => null);
  if (response.ok && answer) return answer;
  const failure = new Error(answer?.detail ?? `The server answered with status ${response.status}.`);
  failure.isRefusal = [400, 403, 413, 422].includes(response.status);
  throw failure;
}

export const get = (route) => call(route);

export const post = (route, body = {}) => call(route, {method: "POST", body: body instanceof Blob ? body : JSON.stringify(body)});

function signInAgain() {
  return new Promise((resolve) => {
    const error = el("div", {role: "alert"});
    const password = el("input", {type: "password", required: true, autocomplete: "current-password"});
    const submit = async (event) => {
      event.preventDefault();
      const body = new URLSearchParams({name, password: password.value});
      const response = await fetch(`${base}/admin/sign-in`, {method: "POST", body, redirect: "manual"}).catch(() => null);
      if (response?.type === "opaqueredirect") return box.close();
      const page = new DOMParser().parseFromString((await response?.text()) ?? "", "text/html");
      fill(error, note("bad", page.querySelector("[role=alert]")?.textContent ?? "The server cannot be reached."));
    };
    const box = dialog(
      "Sign in again",
      el("form.stack", {onsubmit: submit},
        el("p", {}, `Your sign-in has ended, ${name}. What you typed is kept.`),
        error,
        labelled("Password", password),
        el("button.primary", {}, "Sign in")));
    box.addEventListener("close", resolve);
  });
}
