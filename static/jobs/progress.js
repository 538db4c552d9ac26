/** A download leaves this page on the screen, so the page first says that the job is over. */
function startDownload(link, message) {
  document.getElementById("stage").textContent = message;
  document.getElementById("progress").value = 100;
  document.getElementById("advice").hidden = true;
  link.hidden = false;
  link.click();
}

async function poll() {
  const stage = document.getElementById("stage");
  try {
    const response = await fetch(location.pathname, { headers: { Accept: "application/json" } });
    const job = await response.json();
    const link = document.getElementById("download");
    if (job.done && link) {
      return startDownload(link, job.stage);
    }
    if (job.over || response.status === 401) {
      return location.reload();
    }
    stage.textContent = job.error ?? job.stage;
    document.getElementById("progress").value = job.percent ?? 0;
  } catch {
    stage.textContent = "The server is not answering. Trying again";
  }
  setTimeout(poll, 700);
}

poll();
