// Requests to the server. Every failure becomes a RequestError with a message for the user.

export class RequestError extends Error {
  // `isTemporary` means that trying again may succeed.
  constructor(message, { isTemporary = false, signIn = false } = {}) {
    super(message);
    Object.assign(this, { isTemporary, signIn });
  }
}

// Read each time: signing in again, in another tab, changes it.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";

// Resolves to an object for JSON and to a string for HTML.
export async function request(url, body, timeoutMs = 30_000) {
  const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
  let response;
  let answer;
  try {
    response = await fetch(url, {
      method: body ? "POST" : "GET",
      body,
      headers,
      signal: AbortSignal.timeout(timeoutMs),
    });
    answer = await (response.headers.get("Content-Type") === "application/json" ? response.json() : response.text());
  } catch {
    throw new RequestError("There is no connection.", { isTemporary: true });
  }
  if (response.ok) {
    return answer;
  }
  if ([401, 403].includes(response.status)) {
    throw new RequestError("Your sign-in has expired.", { isTemporary: true, signIn: true });
  }
  if (response.status >= 500) {
    throw new RequestError(answer.error ?? "The server is not answering.", { isTemporary: true });
  }
  if (response.status === 413) {
    throw new RequestError(answer.error ?? "That is more than the server takes at once.");
  }
  const cause = response.status === 404 ? undefined : answer.error;
  throw new RequestError(cause ?? "That is no longer there. Reload the page.");
}
