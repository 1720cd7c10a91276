import { $ } from "./dom.js";

/** Calls `open` with each file that is chosen, dropped anywhere on the page or taken as a sample. */
export function onFile(open, onError) {
  const input = $("#file");
  $("#choose").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    if (input.files.length > 0) open(input.files[0]);
    // So that the same file can be chosen again after it is edited.
    input.value = "";
  });

  const highlight = (isOver) => $("#drop").classList.toggle("over", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    highlight(false);
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    open(file);
  });

  for (const button of document.querySelectorAll("[data-sample]")) {
    button.addEventListener("click", () => fetchSample(button.dataset.sample).then(open, onError));
  }
}

async function fetchSample(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`Could not load \`${path}\`: status ${response.status}.`);
  return new File([await response.blob()], path.split("/").at(-1));
}
