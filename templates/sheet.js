// Keeps typed answers across reloads, and saves them as a text file that can be marked.
const button = document.getElementById("save");
const fields = [...document.querySelectorAll(".field")];

for (const field of fields) {
  const key = `ecomark ${button.dataset.sheet} ${field.name}`;
  try {
    field.value = localStorage.getItem(key) ?? field.value;
    field.addEventListener("input", () => localStorage.setItem(key, field.value));
  } catch {
    // Some browsers give local files no storage. Saving still works.
  }
}

button.addEventListener("click", () => {
  // One line for each part, so that no line of a long answer can pass for another part's.
  const answers = fields.map((field) => `${field.name}: ${field.value.replace(/\s+/g, " ").trim()}`);
  const text = [`sheet: ${button.dataset.sheet}`, ...answers, ""].join("\n");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  link.download = `${button.dataset.student}.txt`;
  link.click();
});
