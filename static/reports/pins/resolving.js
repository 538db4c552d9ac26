// Resolves or reopens a comment without leaving the page, so that nothing typed elsewhere on it is lost.

async function send(form, submitter) {
  const options = { method: "POST", headers: { Accept: "application/json" }, body: new FormData(form, submitter) };
  const response = await fetch(form.action, options).catch(() => null);
  const answer = await response?.json().catch(() => null);
  return answer ?? { error: "That was not saved. Check your connection, or reload the page, and try again." };
}

function show(form, answer) {
  const comment = form.closest(".pin");
  const hadFocus = form.contains(document.activeElement);
  form.outerHTML = answer.state;
  comment.classList.toggle("is-open", answer.is_open);
  comment.classList.toggle("is-resolved", !answer.is_open);
  if (hadFocus) {
    comment.querySelector(".pin-state button").focus();
  }
  for (const count of document.querySelectorAll("[data-open-count]")) {
    count.textContent = answer.words;
  }
  for (const notice of document.querySelectorAll("[data-while-comments-are-open]")) {
    notice.hidden = !answer.count;
  }
  comment.dispatchEvent(new Event("comment-state", { bubbles: true }));
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.matches(".pin-state")) {
    return;
  }
  event.preventDefault();
  const answer = await send(form, event.submitter);
  if (!form.isConnected) {
    return;
  }
  if (answer.error) {
    Object.assign(form.querySelector("[role=status]"), { textContent: answer.error, className: "failure" });
  } else {
    show(form, answer);
  }
});
