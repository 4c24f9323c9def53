/** Builds and updates elements. Strings always become text nodes, so no name or note is ever read as markup. */

/** @typedef {Node | string | null | undefined | false} Leaf */
/** @typedef {Leaf | (Leaf | (Leaf | Leaf[])[])[]} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

const HANDLERS = ["onclick", "onpointermove", "onpointerleave"];

/**
 * @param {string} tag with its classes, as in `td.number.muted`
 * @param {Attributes} [attributes] a function is an event handler
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  return fill(document.createElement(name), classes, attributes, children);
}

/**
 * As {@link html}, for a drawing.
 * @param {string} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  return fill(document.createElementNS("http://www.w3.org/2000/svg", name), classes, attributes, children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {string[]} classes
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, classes, attributes, children) {
  element.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      Reflect.set(element, name, value);
    } else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...children.flat(3).filter((child) => child != null && child !== false));
  return element;
}

/**
 * Makes the children of `shown` like those of `wanted`, touching only what differs, so that focus, selected text and
 * scrolling outlive an update. An element with a `data-key` is never reused for another key, and the content of one
 * marked `data-transient` is left to its event handlers.
 * @param {Element} shown
 * @param {Element} wanted is taken apart
 */
export function patch(shown, wanted) {
  const unused = [...shown.childNodes];
  const pairs = [...wanted.childNodes].map((node) => {
    const index = unused.findIndex((old) => identity(old) === identity(node));
    return { node, old: index < 0 ? null : unused.splice(index, 1)[0] };
  });
  unused.forEach((old) => old.remove());
  pairs.forEach(({ node, old }, index) => {
    if (shown.childNodes[index] !== old) {
      shown.insertBefore(old ?? node, shown.childNodes[index] ?? null);
    }
    if (old instanceof Element && node instanceof Element) {
      update(old, node);
    } else if (old && old.nodeValue !== node.nodeValue) {
      old.nodeValue = node.nodeValue;
    }
  });
}

/** @param {Node} node */
function identity(node) {
  return node instanceof Element ? `${node.nodeName} ${node.getAttribute("data-key") ?? node.classList[0]}` : "";
}

/**
 * @param {Element} old
 * @param {Element} wanted
 */
function update(old, wanted) {
  for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    if (name === "open" || value === old.getAttribute(name)) {
      continue; // Whether a <details> is open is the reader's choice.
    }
    if (value == null) {
      old.removeAttribute(name);
    } else {
      old.setAttribute(name, value);
    }
  }
  HANDLERS.forEach((name) => Reflect.set(old, name, Reflect.get(wanted, name)));
  if (!old.hasAttribute("data-transient")) {
    patch(old, wanted);
  }
}
