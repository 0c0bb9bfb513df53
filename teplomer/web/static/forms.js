// Forms are sent without leaving the page, so a lost connection loses nothing that was typed.

import { PATIENCE, ask, pageOf, refresh, repeat, swap } from "./parts.js";

const TYPING_PAUSE = 400; // ms
let latest = 0;

function on(type, selector, act) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) act(target, event);
  });
}

function requestOf(form, button) {
  const data = new FormData(form, button);
  const address = form.getAttribute("action") ?? location.href;
  if (form.method === "get") return [`${address}?${new URLSearchParams(data)}`];
  const body = form.enctype.startsWith("multipart") ? data : new URLSearchParams(data);
  const signal = "quick" in form.dataset ? AbortSignal.timeout(PATIENCE) : null;
  return [address, { method: "POST", body, signal }];
}

/** Whether the server took the form. */
async function send(form, button) {
  const instant = "instant" in form.dataset;
  if (form.ariaBusy && !instant) return false;
  const number = ++latest;
  form.ariaBusy = "true";
  const response = await ask(...requestOf(form, button));
  if (response?.redirected) {
    location.assign(response.url);
    return true;
  }
  const page = response && (await pageOf(response));
  form.ariaBusy = null;
  form.querySelector("[data-unsent]")?.toggleAttribute("hidden", Boolean(page));
  if (!page || number !== latest) return false;
  const address = page.getElementById(form.id)?.dataset.address;
  if (address) history.replaceState(null, "", address);
  if (instant && !button?.name) {
    showErrors(form, page);
    swap(page, "[data-part]:not(form)");
    return true;
  }
  swap(page, "[data-part]");
  const error = document.querySelector(".error:not([hidden])");
  (error ?? document.querySelector("[data-reveal]"))?.scrollIntoView({ block: "nearest" });
  document.querySelector("[aria-invalid]")?.focus({ preventScroll: true });
  return !error;
}

/** For a form that is being typed into, whose fields must stay as they are. */
function showErrors(form, page) {
  form.querySelectorAll(".error").forEach((error) => error.remove());
  for (const field of form.querySelectorAll("input[id], select[id]")) {
    field.ariaInvalid = page.getElementById(field.id)?.getAttribute("aria-invalid") ?? null;
  }
  const holders = (root) => [...root.querySelectorAll("section, .layer, .field")];
  const own = holders(form);
  holders(page.getElementById(form.id)).forEach((holder, i) => {
    own[i]?.append(...holder.querySelectorAll(":scope > .error"));
  });
}

on("submit", "form[data-swap]", (form, event) => {
  event.preventDefault();
  if (!form.dataset.confirm || confirm(form.dataset.confirm)) send(form, event.submitter);
});

let typing;
on("input", "form", (form) => {
  form.querySelector(".saved")?.remove();
  form.querySelector(".stored")?.classList.add("past");
  if (!("instant" in form.dataset)) return;
  latest++;
  clearTimeout(typing);
  typing = setTimeout(() => form.isConnected && send(form), TYPING_PAUSE);
});

// The calculator's address changes with the wall.
on("click", ".language", (link) => {
  const address = new URL(location);
  address.searchParams.set("lang", link.lang);
  address.hash = "";
  link.href = address;
});

on("click", ".sign", (button) => {
  const input = button.previousElementSibling;
  const text = input.value.trim();
  input.value = /^[-−]/.test(text) ? text.slice(1) : `-${text}`;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  input.focus();
});

// In the journal, Enter goes on to the next reading rather than storing half of them.
on("keydown", ".journal .number input", (input, event) => {
  const inputs = [...document.querySelectorAll(".journal .number input")];
  const next = inputs[inputs.indexOf(input) + 1];
  if (event.key !== "Enter" || !next) return;
  event.preventDefault();
  next.focus();
});

function showFieldsOfSensors() {
  for (const field of document.querySelectorAll("[data-sensors]")) {
    const sensor = field.closest(".channel").querySelector("select").value;
    field.hidden = !field.dataset.sensors.split(" ").some((start) => sensor.startsWith(start));
  }
}
on("change", ".channel select", showFieldsOfSensors);
document.addEventListener("swapped", showFieldsOfSensors);
showFieldsOfSensors();

function upload(input) {
  const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
  const fits = size < Number(input.dataset.most);
  input.form.querySelector("[data-too-large]").hidden = fits;
  if (fits && input.files.length) send(input.form);
  input.value = "";
}
on("change", ".drop input", upload);

// A file may be dropped anywhere on the page; left to itself, the browser would open it.
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    const input = document.querySelector(".drop input");
    if (!input || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    input.parentElement.classList.toggle("over", type === "dragover");
    if (type !== "drop") return;
    input.files = event.dataTransfer.files;
    upload(input);
  });
}

// A protocol takes seconds to write, so its button shows that it is at work.
on("click", "a[data-download]", async (link, event) => {
  event.preventDefault();
  if (link.ariaBusy) return;
  link.ariaBusy = "true";
  const form = document.getElementById(link.dataset.after);
  const typed = (field) => field.value !== field.defaultValue;
  const unsaved = form && (form.querySelector(".error") || [...form.querySelectorAll("input, textarea")].some(typed));
  const response = (!unsaved || (await send(form))) && (await ask(link.href));
  link.ariaBusy = null;
  if (!response) return;
  const name = response.headers.get("Content-Disposition").split("''")[1];
  const href = URL.createObjectURL(response.content);
  Object.assign(document.createElement("a"), { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});

if (document.querySelector("[data-live]")) {
  const pause = () => (document.querySelector("[data-awaited]") ? 1500 : 5000);
  repeat(() => refresh("[data-live]"), pause);
}
