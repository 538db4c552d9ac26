// The cross-check's sentences. They are fetched apart from the page where they are slow, and again after each edit.

const remarks = document.getElementById("cross-check");
let timer;
let underWay;

function showMessage(text) {
  const message = Object.assign(document.createElement("p"), { className: "text-secondary", textContent: text });
  remarks.replaceChildren(message);
}

async function load({ signal }) {
  try {
    // A redirect would be to the sign-in page.
    const response = await fetch(remarks.dataset.url, { signal, redirect: "error" });
    if (!response.ok) {
      throw new Error(response.statusText);
    }
    remarks.innerHTML = await response.text();
  } catch {
    if (!signal.aborted) {
      showMessage("The diffraction cross-check could not be loaded. Reload the page to try again.");
    }
  }
}

// The old sentences go at once, and an answer that was asked for earlier is dropped.
export function refreshRemarks(delayMs) {
  clearTimeout(timer);
  underWay?.abort();
  underWay = new AbortController();
  if (remarks.childElementCount) {
    showMessage("The diffraction cross-check is being calculated.");
  }
  timer = setTimeout(load, delayMs, underWay);
}

if (remarks.querySelector("[data-waiting]")) {
  refreshRemarks(0);
}
