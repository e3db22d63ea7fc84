// htmx notes the page's address in the tab's storage. Here that has a token, which a script on the next page could read.
const forgetAddress = () => {
  try {
    sessionStorage.removeItem("htmx-current-path-for-history");
  } catch {}
};
for (const moment of ["load", "htmx:afterSettle", "pagehide"]) addEventListener(moment, forgetAddress);
