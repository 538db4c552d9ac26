// A link that loads an exhibit into the frame also brings the frame into view.

document.addEventListener("click", ({ target }) => {
  if (target.closest('a[target="paper"]')) {
    document.querySelector('[name="paper"]').scrollIntoView({ behavior: "smooth", block: "nearest" });
  }
});
