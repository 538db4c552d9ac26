// The page's one grid: its root element, and the hooks that `startGrid` was given.

export const grid = { root: undefined, page: {} };

export const byId = (id) => document.getElementById(id);
export const controlOf = (cell) => grid.root.querySelector(`[data-cell="${CSS.escape(cell)}"]`);
