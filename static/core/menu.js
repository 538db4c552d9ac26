// Folds and unfolds the navigation on a narrow screen.

const button = document.querySelector(".menu-button");
const isOpen = () => button.getAttribute("aria-expanded") === "true";

button?.addEventListener("click", () => button.setAttribute("aria-expanded", String(!isOpen())));

button?.parentElement.addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && isOpen()) {
    button.setAttribute("aria-expanded", "false");
    button.focus();
  }
});
