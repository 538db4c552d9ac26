// A form that holds more than the server takes says so, and is not sent. The limits are on its fields.

const MB = 1024 * 1024;
// What a browser sends with each value, besides its name.
const WRAPPING_BYTES = 200;

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const bytesOf = (value) => (value instanceof File ? value.size : new Blob([value]).size);
const inMb = (bytes) => `${(Math.ceil((10 * bytes) / MB) / 10).toLocaleString("en-US")} MB`;

function ownProblem(field) {
  const { mostBytes, tooLarge, bundleSuffix } = field.dataset;
  const [value, ...others] = field.files ?? [field.value];
  // Of several files, or a ZIP of them, one that is too large does not stop the rest.
  if (!value || others.length || (bundleSuffix && value.name.toLowerCase().endsWith(bundleSuffix))) {
    return "";
  }
  const size = `${field.files ? `“${value.name}”` : "The text"} is ${inMb(bytesOf(value))}.`;
  return bytesOf(value) > Number(mostBytes) ? `${size} ${tooLarge}` : "";
}

function totalProblem(form, { mostRequestMb, mostTextMb, mostFiles }) {
  const values = [...new FormData(form).values()];
  const files = values.filter((value) => value instanceof File && value.name);
  if (files.length > Number(mostFiles)) {
    return `That is ${files.length} files, and RadHaz takes at most ${mostFiles} at once. Send them in parts.`;
  }
  const names = files.map((file) => file.webkitRelativePath || file.name);
  const allBytes = sum([...values, ...names].map(bytesOf)) + values.length * WRAPPING_BYTES;
  if (allBytes > mostRequestMb * MB) {
    return `That is ${inMb(allBytes)} in all, and RadHaz takes at most ${mostRequestMb} MB at once. Send it in parts.`;
  }
  const textBytes = sum(values.filter((value) => typeof value === "string").map(bytesOf));
  return textBytes > mostTextMb * MB ? `The text is over ${mostTextMb} MB. Save it as a file, and send that.` : "";
}

function showProblem(field, problem) {
  const note = Object.assign(document.createElement("p"), {
    className: "alert alert-danger typed upload-problem mt-2",
    role: "alert",
    textContent: `${problem} `,
  });
  if (field.files) {
    const clear = Object.assign(document.createElement("button"), {
      type: "button",
      className: "btn btn-sm btn-plain",
      textContent: "Clear the choice",
    });
    clear.addEventListener("click", () => {
      field.value = "";
      field.focus();
      checkSizes(field.form);
    });
    note.append(clear);
  }
  field.after(note);
  note.scrollIntoView({ block: "nearest" });
}

// Returns whether the form may be sent.
function checkSizes(form) {
  form.querySelector(".upload-problem")?.remove();
  const filled = [...form.querySelectorAll("[data-most-bytes]")].filter((field) => field.value);
  const field = filled.find(ownProblem) ?? filled[0];
  const problem = field && (ownProblem(field) || totalProblem(form, field.dataset));
  if (problem) {
    showProblem(field, problem);
  }
  return !problem;
}

document.addEventListener("change", ({ target }) => {
  if (target.matches("[type=file][data-most-bytes]")) {
    checkSizes(target.form);
  }
});

// Captured, so that the scripts that send a form themselves find it already stopped.
document.addEventListener(
  "submit",
  (event) => {
    if (!checkSizes(event.target)) {
      event.preventDefault();
    }
  },
  { capture: true },
);
