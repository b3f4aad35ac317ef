// What every page does: call the API, show times in the reader's zone, and keep a page that has a .live element current.
"use strict";

const PAUSE_MILLIS = 3000;

/**
 * @param {string} method
 * @param {string} address
 * @param {BodyInit} [body]
 * @returns {Promise<Record<string, any>>} the answer; fails with a sentence for the reader
 */
async function callApi(method, address, body) {
  const reply = await fetch(address, { method, body, headers: { "Content-Type": "application/octet-stream" } }).catch(() => {
    throw new Error("Taskgate did not answer. Look whether it took this before you send it again.");
  });
  const answer = await reply.json().catch(() => ({}));
  if (reply.status === 401) {
    throw new Error("Your login has ended. Reload the page to log in again.");
  }
  if (!reply.ok) {
    throw new Error(answer.detail ?? `Taskgate answered with status ${reply.status}.`);
  }
  return answer;
}

/** @param {ParentNode} root */
function localiseTimes(root) {
  const today = new Date();
  for (const element of root.querySelectorAll("time")) {
    const time = new Date(element.dateTime);
    element.title = element.dateTime;
    element.textContent = time.toLocaleString(undefined, {
      ...(time.toDateString() !== today.toDateString() && { month: "short", day: "numeric" }),
      ...(time.getFullYear() !== today.getFullYear() && { year: "numeric" }),
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
    });
  }
}

/**
 * Changes only what differs, so that the keyboard's place, a selection and open folds survive. What is under
 * data-keep belongs to the reader or to a script.
 * @param {Node} shown
 * @param {Node} fresh
 */
function update(shown, fresh) {
  if (!(shown instanceof Element && fresh instanceof Element) || shown.tagName !== fresh.tagName) {
    if (!shown.isEqualNode(fresh)) {
      shown.parentNode?.replaceChild(fresh, shown);
    }
  } else if (shown.hasAttribute("data-keep") || fresh.hasAttribute("data-keep")) {
    if (shown.getAttribute("data-keep") !== fresh.getAttribute("data-keep")) {
      shown.replaceWith(fresh);
    }
  } else if (!shown.isEqualNode(fresh)) {
    updateAttributes(shown, fresh);
    updateChildren(shown, fresh);
  }
}

/**
 * @param {Element} shown
 * @param {Element} fresh
 */
function updateAttributes(shown, fresh) {
  for (const name of new Set([...shown.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (name !== "open" && value !== shown.getAttribute(name)) {
      value === null ? shown.removeAttribute(name) : shown.setAttribute(name, value);
    }
  }
}

/**
 * A child with an id is matched by it, so that a banner which appears above does not disturb it.
 * @param {Element} shown
 * @param {Element} fresh
 */
function updateChildren(shown, fresh) {
  /** @type {(node: Node) => string} */
  const id = (node) => (node instanceof Element ? node.id : "");
  const wanted = [...fresh.childNodes];
  for (const [index, child] of wanted.entries()) {
    const rest = [...shown.childNodes].slice(index);
    const twin = id(child) ? rest.findIndex((node) => id(node) === id(child)) : rest[0] && !id(rest[0]) ? 0 : -1;
    if (twin < 0) {
      shown.insertBefore(child, rest[0] ?? null);
    } else {
      rest.slice(0, twin).forEach((node) => node.remove());
      update(rest[twin], child);
    }
  }
  [...shown.childNodes].slice(wanted.length).forEach((node) => node.remove());
}

/** @returns {Promise<void>} */
async function refresh() {
  const reply = await fetch(location.href, { signal: AbortSignal.timeout(15000) });
  if (reply.status === 401 || reply.status === 404) {
    location.reload(); // The login has ended, or the dataset is gone; a reload says which.
  }
  const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("main");
  const shown = document.querySelector("main");
  if (!reply.ok || !fresh || !shown) {
    throw new Error(reply.statusText);
  }
  localiseTimes(fresh);
  update(shown, fresh);
  document.dispatchEvent(new Event("taskgate:updated"));
}

/** @returns {Promise<void>} */
async function keepCurrent() {
  const connection = /** @type {HTMLElement} */ (document.getElementById("connection"));
  while (document.querySelector(".live")) {
    await new Promise((resume) => setTimeout(resume, PAUSE_MILLIS));
    if (!document.hidden) {
      connection.textContent = await refresh().then(
        () => "",
        () => "Not answering. These numbers may be old.",
      );
    }
  }
}

localiseTimes(document);
keepCurrent();
