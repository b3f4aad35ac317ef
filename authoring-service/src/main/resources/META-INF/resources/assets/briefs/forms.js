// Sends each form that has data-post to the API as JSON, and keeps the draft of one that has data-draft in this browser.
// They are read as attributes, because a field named "dataset" hides the form's property of that name.
"use strict";

/** @typedef {Record<string, string | number | string[]>} Members */

/**
 * @param {HTMLFormElement} form
 * @param {string} text empty for none
 */
function complain(form, text) {
  /** @type {HTMLElement} */ (form.querySelector(".refused")).textContent = text;
}

/**
 * A field that is empty is left out.
 * @param {HTMLFormElement} form
 * @returns {Members}
 */
function membersOf(form) {
  const fields = new FormData(form);
  /** @type {Members} */
  const members = {};
  for (const [name, entry] of fields) {
    const value = String(entry).trim();
    if (value && name === "resources") {
      members[name] = fields.getAll(name).map(String);
    } else if (value && name === "axes") {
      members[name] = value.split("\n").filter((line) => line.trim());
    } else if (value) {
      members[name] = name === "size" || name === "round" ? Number(value) : value;
    }
  }
  return members;
}

/**
 * A browser may refuse to store anything, and the form works all the same.
 * @template T
 * @param {HTMLFormElement} form
 * @param {(key: string) => T} use
 * @returns {T | undefined}
 */
function withDraft(form, use) {
  try {
    return form.hasAttribute("data-draft") ? use(`taskgate.draft.1.${form.getAttribute("data-draft")}`) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {string} text
 */
function noteOnDraft(form, text) {
  const note = form.querySelector(".saved");
  if (note && note.textContent !== text) {
    note.textContent = text;
  }
}

/** @param {HTMLFormElement} form */
function saveDraft(form) {
  withDraft(form, (key) => {
    localStorage.setItem(key, JSON.stringify([...new FormData(form)]));
    noteOnDraft(form, "Draft saved in this browser.");
  });
}

/** @param {HTMLFormElement} form */
function restoreDraft(form) {
  /** @type {[string, string][]} */
  const saved = withDraft(form, (key) => JSON.parse(localStorage.getItem(key) ?? "[]")) ?? [];
  const fields = /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]:not([type=hidden])"));
  for (const field of fields) {
    const values = saved.filter(([name, value]) => name === field.name && value).map(([, value]) => value);
    if (field.type === "checkbox") {
      field.checked = values.includes(field.value);
    } else if (values.length > 0) {
      field.value = values[0];
      field.closest("details")?.setAttribute("open", "");
      noteOnDraft(form, "Your saved draft is back.");
    }
  }
}

/** @type {WeakSet<HTMLFormElement>} */
const restored = new WeakSet();

function restoreDrafts() {
  for (const form of document.forms) {
    if (!restored.has(form)) {
      restored.add(form);
      restoreDraft(form);
    }
  }
}

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<void>}
 */
async function submit(form) {
  const question = form.getAttribute("data-confirm");
  if (form.ariaBusy === "true" || (question && !confirm(question))) {
    return;
  }
  form.ariaBusy = "true";
  try {
    const brief = await callApi("POST", String(form.getAttribute("data-post")), JSON.stringify(membersOf(form)));
    complain(form, "");
    withDraft(form, (key) => localStorage.removeItem(key));
    // Without the round or the fragment that the address may have had, and so from the top.
    location.assign(`/briefs/${brief.id}`);
  } catch (refusal) {
    complain(form, /** @type {Error} */ (refusal).message);
  }
  form.ariaBusy = "false";
}

document.addEventListener("submit", (event) => {
  if (event.target instanceof HTMLFormElement && event.target.hasAttribute("data-post")) {
    event.preventDefault();
    submit(event.target);
  }
});
document.addEventListener("input", (event) => {
  const form = /** @type {HTMLInputElement} */ (event.target).form;
  if (form) {
    saveDraft(form);
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && event.target instanceof HTMLTextAreaElement) {
    event.target.form?.requestSubmit();
  }
});
document.addEventListener("taskgate:updated", restoreDrafts);
restoreDrafts();
