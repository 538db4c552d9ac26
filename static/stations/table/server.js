// Requests, with every way that they fail turned into words.

export class Trouble extends Error {
  // A passing trouble is one that trying again may cure.
  constructor(message, { passing = false, signIn = false } = {}) {
    super(message);
    Object.assign(this, { passing, signIn });
  }
}

// Read each time: signing in again, in another tab, changes it.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";

// Resolves to an object for JSON and to a string for HTML.
export async function ask(url, body) {
  const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
  let response, answer;
  try {
    response = await fetch(url, { method: body ? "POST" : "GET", body, headers, signal: AbortSignal.timeout(30_000) });
    answer = await (response.headers.get("Content-Type") === "application/json" ? response.json() : response.text());
  } catch {
    throw new Trouble("There is no connection.", { passing: true });
  }
  if (response.ok) return answer;
  if ([401, 403].includes(response.status)) throw new Trouble("Your sign-in has expired.", { passing: true, signIn: true });
  if (response.status >= 500) throw new Trouble("The server is not answering.", { passing: true });
  throw new Trouble(answer.error ?? "That is no longer there. Reload the page.");
}
