// The examples and the resources of the page for a new brief. It builds on forms.js.
"use strict";

const MOST_BYTES = 2 << 20;

/**
 * @param {HTMLFormElement} form
 * @param {string} name
 * @returns {HTMLInputElement | undefined}
 */
function boxOf(form, name) {
  return [...form.querySelectorAll("input")].find((box) => box.name === "resources" && box.value === name);
}

/**
 * @param {HTMLFormElement} form
 * @param {string} name
 */
function tick(form, name) {
  let box = boxOf(form, name);
  if (!box) {
    const [line, label] = ["li", "label"].map((tag) => document.createElement(tag));
    box = Object.assign(document.createElement("input"), { type: "checkbox", name: "resources", value: name });
    label.append(box, ` ${name}`);
    line.append(label);
    form.querySelector("#resources")?.append(line);
  }
  box.checked = true;
  saveDraft(form);
}

/**
 * @param {HTMLFormElement} form
 * @param {string} name
 * @param {string} source
 * @param {Blob | string} content
 * @returns {Promise<void>}
 */
async function register(form, name, source, content) {
  const address = `/api/v1/resources/${encodeURIComponent(name)}?${new URLSearchParams({ source })}`;
  await callApi("PUT", address, content).then(
    (stored) => tick(form, stored.name),
    (refusal) => complain(form, refusal.message),
  );
}

/**
 * @param {HTMLFormElement} form
 * @param {File} file
 * @returns {Promise<void>}
 */
async function addFile(form, file) {
  const stem = file.name.replace(/(.)\.[^.]*$/, "$1").replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "-");
  const name = [...stem.replace(/^[_-]+|-+$/g, "")].slice(0, 64).join("") || "resource";
  if (file.size > MOST_BYTES) {
    complain(form, `${file.name} is larger than 2 MiB, which is the most that a resource may have.`);
  } else if (!boxOf(form, name) || confirm(`Replace the resource ${name} with ${file.name}?`)) {
    await register(form, name, file.name, file);
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLButtonElement} example
 * @param {HTMLButtonElement[]} all
 * @returns {Promise<void>}
 */
async function useExample(form, example, all) {
  const text = /** @type {HTMLTextAreaElement} */ (form.querySelector("[name=text]"));
  const earlier = all.find((each) => each.dataset.text === text.value);
  if (text.value.trim() && !earlier && !confirm("Replace what you have written with this example?")) {
    return;
  }
  for (const resource of earlier?.querySelectorAll("data") ?? []) {
    Object.assign(boxOf(form, resource.value) ?? {}, { checked: false });
  }
  text.value = example.dataset.text ?? "";
  text.focus();
  saveDraft(form);
  for (const { value: name, textContent } of example.querySelectorAll("data")) {
    boxOf(form, name) ? tick(form, name) : await register(form, name, "example", textContent ?? "");
  }
}

/** @param {HTMLFormElement} form */
function prepare(form) {
  const files = /** @type {HTMLInputElement} */ (form.querySelector("#resource-file"));
  files.addEventListener("change", async () => {
    complain(form, "");
    for (const file of [...(files.files ?? [])]) {
      await addFile(form, file);
    }
    files.value = "";
  });
  const examples = /** @type {HTMLButtonElement[]} */ ([...document.querySelectorAll(".examples button")]);
  examples.forEach((example) => example.addEventListener("click", () => useExample(form, example, examples)));
}

document.querySelectorAll("form#new-brief").forEach((form) => prepare(/** @type {HTMLFormElement} */ (form)));
