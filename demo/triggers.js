import "./dist/cdn/g1-scope.js";

document.querySelector("g1-scope").addEventListener("urlchange", ({ detail }) => {
  document.querySelector("#last").value = JSON.stringify(detail.change);
});
