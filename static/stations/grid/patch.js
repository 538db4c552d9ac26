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
  return key && root.querySelector(`[${key}="${CSS.escape(element.getAttribute(key))}"]`);
}

// The focused element and its ancestors stay where they are; everything around them is new.
// Returns the new element that the focused one stands in for.
export function patch(container, html) {
  const next = parsed(html);
  const active = document.activeElement;
  const counterpart = container.contains(active) && counterpartOf(active, next);
  const kept = counterpart ? ancestry(active, container) : [];
  const dropped = counterpart ? ancestry(counterpart, next) : [];
  if (!counterpart || kept.length !== dropped.length) {
    container.replaceChildren(next);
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
    node.className = dropped[depth].className;
  });
  if (active.matches("button, a")) {
    active.replaceChildren(...counterpart.childNodes);
  }
  return counterpart;
}
