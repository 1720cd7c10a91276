document.querySelector("#save").addEventListener("click", async () => {
  const plot = document.querySelector("#films");
  await plot.settled;
  const file = new Blob([plot.toSVG()], { type: "image/svg+xml" });
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: "films.svg" }).click();
  URL.revokeObjectURL(href);
});
