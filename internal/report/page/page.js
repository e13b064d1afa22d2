// @ts-check
"use strict";

const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const found = /** @type {HTMLElement} */ (document.getElementById("found"));

/**
 * Drops case, accents and spacing, as the program does when it reads a choice.
 * @param {string} text
 * @returns {string}
 */
function fold(text) {
  return text.normalize("NFD").replace(/[\p{M}\s]/gu, "").toUpperCase();
}

/** @type {Map<Element | null, string>} */
const folded = new Map();

/**
 * @param {Element | null} element
 * @param {string[]} words
 * @returns {boolean}
 */
function matches(element, words) {
  const text = folded.get(element) ?? fold(element?.textContent ?? "");
  folded.set(element, text);
  return words.every((word) => text.includes(word));
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {HTMLElement[]}
 */
function all(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * Hides the elements that fail the test, and their section if all do.
 * @param {string} section
 * @param {string} selector
 * @param {(element: HTMLElement) => boolean} test
 * @returns {number} how many remain
 */
function keep(section, selector, test) {
  const shown = all(`${section} ${selector}`).filter((element) => !(element.hidden = !test(element))).length;
  all(section).forEach((element) => (element.hidden = shown === 0));
  return shown;
}

/** @returns {void} */
function filter() {
  const words = search.value.split(/\s+/).map(fold).filter(Boolean);
  const universities = keep("#cutoffs", "tbody tr", (row) => matches(row.children[0], words));
  const students = keep("#students", "tbody tr", (row) => matches(row.children[1], words));
  const lists = keep("#lists", "article", (card) => {
    const whole = matches(card.firstElementChild, words);
    const rows = all("li", card).filter((row) => !row.classList.toggle("unmatched", !whole && !matches(row.firstElementChild, words)));
    return whole || rows.length > 0;
  });

  document.body.classList.toggle("searching", words.length > 0);
  if (words.length === 0) {
    found.textContent = "";
  } else if (universities + students + lists === 0) {
    found.textContent = `Nothing matches “${search.value}”.`;
  } else {
    found.textContent = `Showing what matches “${search.value}”.`;
  }
}

search.hidden = false;
search.addEventListener("input", filter);
