// When the network fails, answers from what converter.js has put aside. It stores nothing itself,
// and its scope is the converter, so no pricing or checkout page ever passes through it.
addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  const isPage = event.request.mode === "navigate" && pathname === new URL(registration.scope).pathname;
  if (isPage || pathname.includes("/static/")) {
    event.respondWith(fetch(event.request).catch(async () => (await caches.match(pathname, { ignoreVary: true })) ?? Response.error()));
  }
});
