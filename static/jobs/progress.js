async function poll() {
  const stage = document.getElementById("stage");
  try {
    const response = await fetch(location.pathname, { headers: { Accept: "application/json" } });
    const job = await response.json();
    if (job.over || response.status === 401) {
      return location.reload();
    }
    stage.textContent = job.stage;
    document.getElementById("progress").value = job.percent;
  } catch {
    stage.textContent = "The server is not answering. Trying again";
  }
  setTimeout(poll, 700);
}

poll();
