// Sends the forms and buttons of the audit and release pages to the API, and shows what it refuses.
"use strict";

/** @param {Error} [failure] none hides the last one */
function showRefusal(failure) {
  const banner = /** @type {HTMLElement} */ (document.getElementById("refusal"));
  banner.textContent = failure?.message ?? "";
  banner.hidden = !failure;
  if (failure) {
    banner.scrollIntoView({ block: "nearest" });
  }
}

/**
 * The form as a request's members. Its files are stored first. A blank field is left out unless it has data-blank, and
 * an unticked box is false unless it has data-unknown.
 * @param {HTMLFormElement} form
 * @returns {Promise<Record<string, string | boolean | string[]>>}
 */
async function membersOf(form) {
  /** @type {Record<string, string | boolean>} */
  const members = {};
  /** @type {string[]} */
  const against = [];
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]"))) {
    if (field.type === "file") {
      for (const file of field.files ?? []) {
        await callApi("PUT", field.dataset.url + encodeURIComponent(file.name), file);
        against.push(file.name);
      }
    } else if (field.name === "against") {
      against.push(...(field.checked ? [field.value] : []));
    } else if (field.type === "checkbox") {
      Object.assign(members, (field.checked || !("unknown" in field.dataset)) && { [field.name]: field.checked });
    } else if (field.value.trim() || "blank" in field.dataset) {
      members[field.name] = field.value.trim();
    }
  }
  return { ...members, against };
}

/**
 * @param {HTMLButtonElement} button stays off meanwhile, so that a second click starts nothing
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
async function press(button, work) {
  button.disabled = true;
  showRefusal();
  await work().catch(showRefusal);
  button.disabled = false;
}

/**
 * Never ends, since the page does.
 * @param {() => void} navigate
 * @returns {Promise<void>}
 */
const leave = (navigate) => new Promise(navigate);

document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  const { url, then } = form.dataset;
  if (url && then) {
    event.preventDefault();
    press(/** @type {HTMLButtonElement} */ (form.querySelector(".primary")), async () => {
      await callApi("POST", url, JSON.stringify(await membersOf(form)));
      // An address that differs only in its fragment would not load the page again.
      history.replaceState(null, "", then);
      history.scrollRestoration = "manual";
      scrollTo(0, 0);
      await leave(() => location.reload());
    });
  }
});

document.addEventListener("click", (event) => {
  const button = /** @type {Element} */ (event.target).closest("button");
  const { method, url } = button?.dataset ?? {};
  if (button && method && url) {
    press(button, () => callApi(method, url).then(() => leave(() => location.reload())));
  }
});
