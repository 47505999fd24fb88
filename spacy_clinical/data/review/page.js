const firstNote = one("main").innerHTML;
const MOST_LISTED = 2000;
let shown = 0;
let concept = null;
let patient = null;

function filter() {
  const hidden = new Set(all("#labels input:not(:checked)").map((box) => box.value));
  const state = one("#state").value;
  const words = one("#words").value.toLowerCase();
  for (const element of all("main [data-n]")) {
    const own = element.dataset;
    const fits = !hidden.has(own.label) && (!state || own.state === state) && own.words.includes(words);
    element.classList.toggle("off", !fits);
  }
}

function item(title, detail, isCurrent, choose) {
  const button = document.createElement("button");
  const small = document.createElement("small");
  small.textContent = detail;
  button.append(title, small);
  button.setAttribute("aria-current", isCurrent);
  button.addEventListener("click", choose);
  const line = document.createElement("li");
  line.append(button);
  return line;
}

function show(number) {
  shown = number;
  // The markup was escaped when the page was written.
  if (one("#correct").checked) edit(number);
  else one("main").innerHTML = block(number).html ?? firstNote;
  filter();
  list();
}

function showPatient(row) {
  patient = row === patient ? null : row;
  concept = null;
  if (!patient) return show(Math.max(shown, 0));
  shown = -1;
  one("main").innerHTML = patient[2];
  list();
}

function choose(number) {
  all(".chosen").forEach((element) => element.classList.remove("chosen"));
  all(`[data-n="${number}"], [data-for~="${number}"]`).forEach((element) => element.classList.add("chosen"));
}

function list() {
  const words = one("#find").value.toLowerCase();
  const has = (...texts) => texts.join(" ").toLowerCase().includes(words);
  const patients = index.patients.filter(([id]) => has(id)).slice(0, MOST_LISTED / 10);
  one("#patients-title").textContent = index.patients.length ? `Patients (${index.patients.length})` : "";
  one("#patients").replaceChildren(...patients.map((row) =>
    item(row[0], `${row[1].length} ${row[1].length === 1 ? "note" : "notes"}`, row === patient, () => showPatient(row))));
  const numbers = concept ? concept[2] : patient ? patient[1] : [...index.notes.keys()].filter((n) => has(index.notes[n][0], index.notes[n][2]));
  const by = Number(one("#order").value);
  const ordered = by ? [...numbers].sort((a, b) => index.notes[b][by] - index.notes[a][by]) : numbers;
  one("#notes-title").textContent = `Notes (${numbers.length} of ${index.notes.length})`;
  one("#notes").replaceChildren(...ordered.slice(0, MOST_LISTED).map((number) => {
    const [id, count, about, doubt, errors] = index.notes[number];
    const state = corrected.get(number) && (corrected.get(number).done ? "done" : "edited");
    const parts = [state, `${count} mentions`, by === 3 && `${doubt}% doubt`, errors && `${errors} errors`, about];
    return item(id, parts.filter(Boolean).join(" · "), number === shown, () => show(number));
  }));
  const concepts = index.concepts.filter(([id, name]) => has(id, name)).slice(0, MOST_LISTED / 10);
  one("#concepts").replaceChildren(...concepts.map((row) =>
    item(row[1], `${row[0]} in ${row[2].length} ${row[2].length === 1 ? "note" : "notes"}`, row === concept, () => {
      concept = row === concept ? null : row;
      patient = null;
      show(concept ? concept[2][0] : Math.max(shown, 0));
    })));
}

for (const name of index.labels) {
  const label = document.createElement("label");
  const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true, value: name });
  label.dataset.label = name;
  label.append(box, name);
  one("#labels").append(label);
}
one("header").addEventListener("input", filter);
one("#find").addEventListener("input", () => { concept = patient = null; list(); });
// A click lights up a mention everywhere: its fragments, its cue and its rows.
one("main").addEventListener("click", (event) => {
  const link = event.target.closest("[data-go]")?.dataset;
  if (link && Number(link.note) !== shown) show(Number(link.note));
  choose(link ? link.go : event.target.closest("[data-n]")?.dataset.n);
  if (one(".rows") && event.target.closest("mark")) one("tr.chosen")?.scrollIntoView({ block: "nearest" });
  if (!event.target.closest(".text")) one("mark.chosen")?.scrollIntoView({ block: "nearest" });
});
one("#order").addEventListener("input", list);
one("#correct").addEventListener("change", () => index.notes.length && show(Math.max(shown, 0)));
one("#save").addEventListener("click", save);
restore();
one("nav").hidden = index.notes.length < 2;
list();
