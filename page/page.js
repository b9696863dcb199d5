// Takes files by every way in, and gives each its card.
import { card, LARGEST_MB } from "./card.js";
import { Checker } from "./checker.js";

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);

const checker = new Checker((text, share) => {
  const bar = byId("starting").querySelector("progress");
  Object.assign(bar, { value: share, hidden: share === 1 });
  if (byId("status").textContent !== text) byId("status").textContent = text;
});

/** @param {File[]} files */
function take(files) {
  const cards = files.map((file) => card(checker, file));
  byId("results").prepend(...cards);
  cards[0]?.querySelector("h2")?.focus();
}

byId("limit").textContent = `${LARGEST_MB} MB`;
byId("files").addEventListener("change", () => {
  take([...byId("files").files]);
  byId("files").value = "";
});
// A file may have been chosen before this script ran.
if (byId("files").files.length) take([...byId("files").files]);

byId("check-pasted").addEventListener("click", () => {
  take([new File([byId("pasted").value], byId("pasted-name").value || "pasted.txt")]);
});

for (const button of byId("examples").querySelectorAll("button")) {
  button.addEventListener("click", async () => {
    const name = button.dataset.example;
    take([new File([await (await fetch(`examples/${name}`)).blob()], name)]);
  });
}

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    const { dataTransfer } = /** @type {DragEvent} */ (event);
    if (!dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") take([...dataTransfer.files]);
  });
}
