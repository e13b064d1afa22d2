// @ts-check
// Makes the application page answer at once. Without this file, each button asks the server instead.
"use strict";

const firstHosts = 6;
const maxFileBytes = 10 << 20;
let hostsShown = firstHosts;
let lastRequest = 0;
let searchTimer = 0;
let lastRemoval = -Infinity;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} selector @param {ParentNode} within */
const all = (selector, within = document) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
const settings = () => byId("application").dataset;
const form = () => /** @type {HTMLFormElement | null} */ (document.querySelector("form.sheets"));
const searchField = () => /** @type {HTMLInputElement} */ (byId("search"));
const fileFields = () => /** @type {HTMLInputElement[]} */ (all("#application [type=file]"));
const chosenCodes = () => all("#chosen li").map((item) => item.dataset.code ?? "");
/** @param {HTMLElement} item */
const nameOf = (item) => all(".host-name", item)[0].textContent ?? "";

/** @param {string | undefined} phrase @param {(string | number)[]} values */
const fill = (phrase = "", ...values) => phrase.replace(/\{(\d)\}/g, (_, n) => String(values[n - 1]));

/** Drops case, accents and spaces, as the server's own search does. @param {string} text */
function fold(text) {
  /** @type {Record<string, string>} */
  const plain = { ς: "σ", ß: "ss", ø: "o", ł: "l", đ: "d", æ: "ae", œ: "oe", ı: "i", "’": "'" };
  return text.normalize("NFD").replace(/[\p{Mn}\s]/gu, "").toLowerCase().replace(/[ςßøłđæœı’]/g, (c) => plain[c]);
}

function filterHosts() {
  const words = searchField().value.split(/[\s,]+/).map(fold);
  let found = 0;
  for (const item of all("#hosts li")) {
    item.dataset.folded ??= fold(all("[data-search]", item).map((part) => part.textContent).join("|"));
    const matches = words.every((word) => item.dataset.folded?.includes(word));
    item.hidden = !matches || ++found > hostsShown;
  }
  if (!("partial" in settings())) byId("found").textContent = fill(byId("found").dataset.label, found);
  byId("more").hidden = found <= hostsShown;
  byId("no-match").hidden = found > 0;
}

/** Shows a list of choices, with what the list of universities now says of each. @param {string[]} codes */
function showChoices(codes) {
  const hosts = new Map(all("#hosts li").map((item) => [item.dataset.code, item]));
  const earlier = new Map(all("#chosen li").map((item) => [item.dataset.code, item]));
  const pattern = /** @type {HTMLTemplateElement} */ (byId("choice")).content.children[0];
  byId("chosen").replaceChildren(...codes.map((code) => {
    const item = /** @type {HTMLElement} */ (pattern.cloneNode(true));
    item.dataset.code = code;
    all("input", item)[0].setAttribute("value", code);
    all(".about", item)[0].replaceWith(all(".about", hosts.get(code) ?? earlier.get(code))[0].cloneNode(true));
    for (const button of all("button", item)) {
      button.setAttribute("value", button.getAttribute("value") + code);
      button.ariaLabel += nameOf(item);
    }
    return item;
  }));
  for (const [code = "", item] of hosts) {
    const [button] = all("button", item);
    const place = codes.indexOf(code) + 1;
    if (!button) continue;
    button.ariaDisabled = place ? "true" : null;
    button.children[0].textContent = place ? fill(settings().chosen, place) : fill(settings().add);
  }
  byId("count").textContent = String(codes.length);
  byId("none-chosen").hidden = codes.length > 0;
  byId("give-up")?.toggleAttribute("hidden", codes.includes(settings().seat ?? ""));
}

function markUnsaved() {
  all(".sheets")[0].classList.add("unsaved");
  byId("state").textContent = fill(settings().unsaved);
}

/** @param {string | undefined} text */
function showTrouble(text = "") {
  byId("trouble").textContent = text;
  byId("trouble").hidden = !text;
}

/** Carries out a button such as "up CODE", and tells a screen reader. @param {HTMLButtonElement} button */
function editChoices(button) {
  const [verb] = button.value.split(" ");
  const item = /** @type {HTMLElement} */ (button.closest("li"));
  const code = item.dataset.code ?? "";
  const codes = chosenCodes();
  const from = codes.indexOf(code);
  const to = { add: codes.length, up: from - 1, down: from + 1, remove: from }[verb] ?? -1;
  if (verb === "add" ? from >= 0 : to < 0 || to >= codes.length) return;
  if (verb === "add" && codes.length >= Number(settings().max)) return showTrouble(settings().full);
  if (verb === "remove" && performance.now() - lastRemoval < 500) return; // the next row has slid under a double tap
  if (verb === "remove") lastRemoval = performance.now();

  if (from >= 0) codes.splice(from, 1);
  if (verb !== "remove") codes.splice(to, 0, code);
  showChoices(codes);
  showTrouble();
  markUnsaved();
  const said = { add: settings().added, remove: settings().removed }[verb] ?? settings().moved;
  byId("said").textContent = fill(said, nameOf(item), to + 1);
  if (verb === "remove") byId("choices").focus({ preventScroll: true });
  else if (verb !== "add") all(`#chosen li:nth-child(${to + 1}) [value^=${verb}]`)[0].focus();
}

/** Returns the page that answers the form, unless a later request has overtaken this. @param {FormData} data */
async function send(data) {
  const request = ++lastRequest;
  data.set("script", "");
  const response = await fetch(form()?.action ?? "", { method: "POST", body: data, signal: AbortSignal.timeout(300_000) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return request === lastRequest ? { page, status: response.status } : undefined;
}

/** Has the server work out the points and the universities for the answers so far. It saves nothing. */
async function refresh() {
  const current = form();
  if (!current || current.inert) return;
  const data = new FormData(current);
  fileFields().forEach((field) => data.delete(field.name));
  data.set("do", "show");
  const answer = await send(data).catch(() => undefined); // saving will say so if the server is out of reach
  if (!answer?.page.getElementById("hosts")) return;
  const focused = document.activeElement?.closest("#hosts li, #chosen li") && document.activeElement.getAttribute("value");
  for (const id of ["points", "hosts"]) byId(id)?.replaceWith(answer.page.getElementById(id) ?? "");
  byId("found").textContent = answer.page.getElementById("found")?.textContent ?? "";
  showChoices(chosenCodes());
  filterHosts();
  all("#application [name=do]").find((button) => button.getAttribute("value") === focused)?.focus();
}

/** Shows what the server says of the save. If that is a refusal, the chosen files stay chosen. */
async function save() {
  const current = /** @type {HTMLFormElement} */ (form());
  const chosen = fileFields();
  if (chosen.some((field) => (field.files?.[0]?.size ?? 0) > maxFileBytes)) return showTrouble(settings().tooLarge);
  const data = new FormData(current);
  current.inert = true;
  byId("state").textContent = fill(settings().saving);
  const answer = await send(data).catch(() => undefined);
  const shown = answer?.page.getElementById("application");
  if (!answer || !shown) {
    current.inert = false;
    markUnsaved();
    const reason = answer?.status === 503 && answer.page.querySelector("main .card p")?.textContent;
    showTrouble(reason || (answer?.status === 403 ? settings().signedOut : settings().offline));
    return byId("save").focus();
  }
  byId("application").replaceWith(shown);
  for (const field of answer.status === 200 ? [] : fileFields()) {
    field.files = chosen.find((old) => old.name === field.name)?.files ?? null;
  }
  start();
  scrollTo(0, 0);
  all("[data-outcome]")[0]?.focus();
}

function start() {
  if (!byId("hosts")) return;
  all("[data-without-script]").forEach((control) => (control.hidden = true));
  filterHosts();
}

document.addEventListener("click", (event) => {
  const button = /** @type {HTMLButtonElement | null} */ (/** @type {Element} */ (event.target).closest(".sheets button"));
  if (!button) return;
  event.preventDefault();
  if (button.id === "save") save();
  else if (button.id === "more") {
    const before = all("#hosts li:not([hidden])").length;
    hostsShown += 25;
    filterHosts();
    const next = all("#hosts li:not([hidden])")[before];
    next.tabIndex = -1;
    next.focus();
  } else if (button.closest("li")) editChoices(button);
});

document.addEventListener("input", (event) => {
  if (event.target !== searchField()) return markUnsaved();
  hostsShown = firstHosts;
  filterHosts();
  clearTimeout(searchTimer);
  if ("partial" in settings()) searchTimer = setTimeout(refresh, 300);
});

document.addEventListener("change", (event) => {
  const field = /** @type {HTMLInputElement} */ (event.target);
  if (!field.name.startsWith("q.")) return;
  field.ariaInvalid = null;
  all(".error", byId(`${field.id}-notes`)).forEach((outdated) => outdated.remove());
  if (field.type === "file") showTrouble((field.files?.[0]?.size ?? 0) > maxFileBytes ? settings().tooLarge : "");
  else refresh();
});

addEventListener("beforeunload", (event) => {
  if (form()?.classList.contains("unsaved")) event.preventDefault();
});

start();
