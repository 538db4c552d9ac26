// Showing what is saved and what is not.

const status = document.getElementById("save-status");

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function choice(label, cell, keep) {
  const button = element("button", { type: "button", className: "btn btn-sm btn-plain" }, label);
  Object.assign(button.dataset, { choose: cell, keep });
  return button;
}

// `cell` names a cell that the message leads to.
export function showStatus(text, { isError = false, signInUrl = "", cell = "" } = {}) {
  status.replaceChildren(text);
  if (signInUrl) {
    status.append(" ", element("a", { href: signInUrl, target: "_blank" }, "Sign in again in a new tab."));
  }
  if (cell) {
    status.append(" ", choice("Show", cell, "show"));
  }
  status.classList.toggle("error", isError);
}

export function mark(control, { state = "", message = "" } = {}) {
  const cell = control.dataset.cell;
  control.parentElement.className = `entry ${state}`;
  control.parentElement.querySelector(".cell-note")?.remove();
  control.setAttribute("aria-invalid", state === "refused" || state === "conflict");
  control.removeAttribute("aria-describedby");
  if (!message) {
    return;
  }
  const note = element("div", { className: "cell-note", id: `note-${cell}` }, message);
  if (state === "conflict") {
    note.append(element("div", {}, choice("Keep mine", cell, "mine"), choice("Keep theirs", cell, "theirs")));
  }
  control.setAttribute("aria-describedby", note.id);
  control.after(note);
}

// Edits whose cell has left the table.
export function showOrphanedEdits(edits) {
  const notes = edits.map(([cell, { label, text, message = "" }]) =>
    element(
      "p",
      { className: "alert alert-danger py-2" },
      `Not saved: “${text}” for ${label}. ${message} `,
      choice("Dismiss", cell, "theirs"),
    ),
  );
  document.getElementById("strays").replaceChildren(...notes);
}
