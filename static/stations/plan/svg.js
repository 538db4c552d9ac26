// Making SVG elements, in the frame's pixels. Users' names only ever become text nodes.

export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  return element;
}

const make = (tag, attributes) =>
  setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);

export const lineThrough = (pixels) => `M${pixels.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ")}`;
export const path = (d, style) => make("path", { d, class: style });
export const circle = ([cx, cy], r, style) => make("circle", { cx, cy, r, class: style });

export const square = ([x, y], half, style) =>
  make("rect", { x: x - half, y: y - half, width: 2 * half, height: 2 * half, class: style });

export const text = ([x, y], words, style = "") =>
  Object.assign(make("text", { x, y, class: style }), { textContent: words });

// A line over a white edge.
export const edgedLine = (d, style = "") => [path(d, "edge"), path(d, `outline ${style}`)];
