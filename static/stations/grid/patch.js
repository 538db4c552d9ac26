// Replacing parts of the page without disturbing the control that has the focus.

const IDENTIFYING_ATTRIBUTES = ["data-cell", "data-open", "name", "href"];

export function parsed(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

// The node and its ancestors below the root, outermost first.
function ancestry(node, root) {
  return node === root ? [] : [...ancestry(node.parentNode, root), node];
}

// The element under the root that plays the same part as this one.
export function counterpartOf(element, root) {
  const key = IDENTIFYING_ATTRIBUTES.find((name) => element.hasAttribute(name));
  const names = element.type === "checkbox" && element.hasAttribute("value") ? [key, "value"] : [key];
  return (
    key && root.querySelector(names.map((name) => `[${name}="${CSS.escape(element.getAttribute(name))}"]`).join(""))
  );
}

function copyAttributes(element, source) {
  for (const name of element.getAttributeNames().filter((each) => each !== "style" && !source.hasAttribute(each))) {
    element.removeAttribute(name);
  }
  for (const { name, value } of source.attributes) {
    element.setAttribute(name, value);
  }
}

// Gives the container the children of `next`. The focused element and its ancestors stay where they are;
// everything around them is new. Returns the new element that the focused one stands in for.
export function patch(container, next) {
  const active = document.activeElement;
  const counterpart = container.contains(active) && counterpartOf(active, next);
  const kept = counterpart ? ancestry(active, container) : [];
  const dropped = counterpart ? ancestry(counterpart, next) : [];
  if (!counterpart || kept.length !== dropped.length) {
    container.replaceChildren(...next.childNodes);
    return;
  }
  kept.forEach((node, depth) => {
    const siblings = [...dropped[depth].parentNode.childNodes];
    const place = siblings.indexOf(dropped[depth]);
    for (const old of [...node.parentNode.childNodes]) {
      if (old !== node) {
        old.remove();
      }
    }
    node.before(...siblings.slice(0, place));
    node.after(...siblings.slice(place + 1));
    if (node.matches("input, select")) {
      node.className = dropped[depth].className;
    } else {
      copyAttributes(node, dropped[depth]);
    }
  });
  if (active.matches("button, a")) {
    active.replaceChildren(...counterpart.childNodes);
  }
  return counterpart;
}

// As `patch`, for an element and its own attributes too.
export function patchElement(element, next) {
  if (element === document.activeElement || !element.contains(document.activeElement)) {
    element.replaceWith(next);
    return;
  }
  copyAttributes(element, next);
  return patch(element, next);
}
