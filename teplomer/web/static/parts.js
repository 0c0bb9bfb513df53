// Pages are made by the server. This fetches one and puts its marked parts in place of the old.

export const PATIENCE = 30_000; // ms; weak Wi-Fi can hang a request for good

const offline = document.getElementById("offline");
const trouble = document.getElementById("trouble");

/** The server's good response, or null with the reason shown at the top of the page. */
export async function ask(address, options) {
  let response;
  try {
    response = await fetch(address, options);
    // Read now, so that a connection lost halfway is noticed here.
    response.content = await response.blob();
  } catch {
    offline.hidden = false;
    return null;
  }
  offline.hidden = true;
  trouble.hidden = response.ok;
  if (response.ok) return response;
  const failure = (await pageOf(response)).getElementById("failure");
  trouble.textContent = failure?.textContent ?? response.statusText;
  return null;
}

export async function pageOf(response) {
  return new DOMParser().parseFromString(await response.content.text(), "text/html");
}

export function swap(page, selector) {
  for (const old of document.querySelectorAll(selector)) {
    const fresh = page.getElementById(old.id);
    if (!fresh) continue;
    for (const details of fresh.querySelectorAll("details[id]")) {
      details.open = document.getElementById(details.id)?.open ?? false;
    }
    // What was typed into a form does not count in the comparison.
    if (old.matches("form") || !old.isEqualNode(fresh)) replace(old, fresh);
  }
  document.dispatchEvent(new Event("swapped"));
}

/** Tables stay scrolled where the reader left them. */
function replace(old, fresh) {
  const offsets = [...old.querySelectorAll(".scrolls")].map((box) => box.scrollLeft);
  old.replaceWith(fresh);
  fresh.querySelectorAll(".scrolls").forEach((box, i) => (box.scrollLeft = offsets[i] ?? 0));
}

/** Runs `work` again and again while the page is in view, and at once on coming back to it. */
export function repeat(work, pause) {
  let timer, busy;
  async function round() {
    if (busy) return;
    clearTimeout(timer);
    busy = true;
    try {
      if (!document.hidden) await work();
    } finally {
      busy = false;
      timer = setTimeout(round, pause());
    }
  }
  timer = setTimeout(round, pause());
  document.addEventListener("visibilitychange", round);
}

export async function refresh(selector) {
  const response = await ask(location.href, { signal: AbortSignal.timeout(PATIENCE) });
  if (response) swap(await pageOf(response), selector);
}
