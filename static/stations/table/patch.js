// Replacing parts of the page without disturbing the control that has the focus.

const KEYS = ["data-cell", "data-open", "name", "href"];

function parsed(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

function lineage(node, root) {
  return node === root ? [] : [...lineage(node.parentNode, root), node];
}

function twinOf(element, root) {
  const key = KEYS.find((name) => element.hasAttribute(name));
  return key && root.querySelector(`[${key}="${CSS.escape(element.getAttribute(key))}"]`);
}

// The focused element and its ancestors stay where they are; everything around them is new.
// Returns the new element that the focused one stands in for.
export function patch(container, html) {
  const next = parsed(html);
  const active = document.activeElement;
  const twin = container.contains(active) && twinOf(active, next);
  const [kept, dropped] = twin ? [lineage(active, container), lineage(twin, next)] : [[], []];
  if (!twin || kept.length !== dropped.length) return container.replaceChildren(next);
  kept.forEach((node, depth) => {
    const siblings = [...dropped[depth].parentNode.childNodes];
    const place = siblings.indexOf(dropped[depth]);
    for (const old of [...node.parentNode.childNodes]) if (old !== node) old.remove();
    node.before(...siblings.slice(0, place));
    node.after(...siblings.slice(place + 1));
    node.className = dropped[depth].className;
  });
  if (active.matches("button, a")) active.replaceChildren(...twin.childNodes);
  return twin;
}

// The server leaves a plot empty when this page already has it.
export function patchPlots(container, html) {
  const have = new Map([...container.children].map((figure) => [figure.dataset.plot, figure]));
  container.replaceChildren(...[...parsed(html).children].map((figure) => have.get(figure.dataset.plot) ?? figure));
}

// A reason that is being typed survives, for as long as its warning does.
export function patchWarnings(container, html) {
  const names = (root) => [...root.querySelectorAll("input")].map((input) => input.name).join();
  const typed = [...container.querySelectorAll(".warning input")].filter((input) => input.value !== input.defaultValue);
  if (typed.length && names(container) === names(parsed(html))) return;
  patch(container, html);
  for (const input of typed) {
    const twin = twinOf(input, container);
    if (twin) twin.value = input.value;
  }
}
