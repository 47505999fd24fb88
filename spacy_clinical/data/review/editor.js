"use strict";
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
// One block for each note, then the index.
const blocks = all('script[type="application/json"]');
const index = JSON.parse(blocks.pop().textContent);
const block = (number) => JSON.parse(blocks[number].textContent);

// By the note's number: its mentions and relations as corrected. The browser stores no note text.
const corrected = new Map();
const STORE = `spacy_clinical 1 ${index.seal} `;
let isKept = true;

function report() {
  const done = [...corrected.values()].filter((note) => note.done).length;
  const warning = isKept ? "" : " This browser keeps nothing, so save before you leave.";
  one("#save").hidden = !corrected.size;
  one("#kept").textContent = corrected.size ? `${done} of ${corrected.size} edited notes done.${warning}` : "";
}

function restore() {
  try {
    for (const key of Object.keys(localStorage).filter((own) => own.startsWith(STORE))) {
      corrected.set(Number(key.slice(STORE.length)), JSON.parse(localStorage[key]));
    }
  } catch {
    isKept = false;
  }
  report();
}

function keep(number, note) {
  corrected.set(number, note);
  try {
    localStorage[STORE + number] = JSON.stringify(note);
  } catch {
    isKept = false;
  }
  report();
}

function save() {
  const lines = [...corrected].sort(([a], [b]) => a - b).map(([number, note]) => {
    const kept = note.mentions.filter((mention) => !mention.rejected);
    const place = (at) => kept.indexOf(note.mentions[at]);
    const relations = note.relations
      .filter((relation) => !relation.rejected)
      .map(({ label, head, tail }) => ({ label, head: place(head), tail: place(tail) }))
      .filter(({ head, tail }) => head >= 0 && tail >= 0);
    // Whoever corrected the note saw all these labels, so one that is absent was judged too.
    const labels = [...new Set([...index.labels, ...kept.map((mention) => mention.label)])];
    return JSON.stringify({ ...block(number).draft, done: note.done, labels, mentions: kept, relations }) + "\n";
  });
  const link = make("a", { href: URL.createObjectURL(new Blob(lines)), download: "corrections.jsonl" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function menu(name, values, value, change) {
  const options = [...new Set([...values, value])].map((own) => make("option", { value: own, selected: own === value }, own));
  return make("select", { name, ariaLabel: name, onchange: (event) => change(event.target.value) }, ...options);
}

// Offsets count code points, as Python does, and JavaScript's strings do not.
function selectedRange(container, characters) {
  const selection = getSelection();
  if (!selection.rangeCount || selection.isCollapsed) return null;
  const range = selection.getRangeAt(0);
  if (!container.contains(range.commonAncestorContainer)) return null;
  const before = new Range();
  before.setStart(container, 0);
  before.setEnd(range.startContainer, range.startOffset);
  let start = [...before.toString()].length;
  let end = start + [...range.toString()].length;
  while (start < end && !characters[start].trim()) start++;
  while (start < end && !characters[end - 1].trim()) end--;
  return start < end ? [start, end] : null;
}

function markedText(characters, mentions) {
  const holders = characters.map(() => -1);
  mentions.forEach((mention, at) => {
    if (!mention.rejected) for (const [start, end] of mention.fragments) holders.fill(at, start, end);
  });
  const text = make("div", { className: "text" });
  for (let start = 0, end = 1; start < characters.length; end++) {
    if (holders[end] === holders[start]) continue;
    const words = characters.slice(start, end).join("");
    text.append(holders[start] < 0 ? words : tagged(make("mark", {}, words), mentions, holders[start]));
    start = end;
  }
  return text;
}

function tagged(element, mentions, at) {
  const { label, assertion } = mentions[at];
  const state = assertion === "absent" ? "negated" : !assertion || assertion === "present" ? "actual" : "other";
  Object.assign(element.dataset, { n: at, label, state, words: element.textContent.toLowerCase() });
  return element;
}

function edit(number) {
  const { id, text, done, mentions, relations } = block(number).draft;
  const note = corrected.get(number) ?? { done, mentions, relations };
  const characters = [...text];
  const labels = [...index.ownLabels, ...index.labels];
  const wordsOf = (mention) => mention.fragments.map((part) => characters.slice(...part).join("")).join(" ");
  const change = (target, values) => {
    Object.assign(target, values);
    keep(number, note);
    const scrolled = one(".rows").scrollTop;
    show(number);
    one(".rows").scrollTop = scrolled;
  };
  const toggle = (name, target, key, others) =>
    make("button", { name, ariaPressed: String(!!target[key]), onclick: () => change(target, { [key]: !target[key], ...others }) }, name);

  const row = (at) => {
    const mention = note.mentions[at];
    const codes = make("input", { name: "codes", ariaLabel: "codes", value: mention.concepts.join(" "), placeholder: "no code" });
    codes.onchange = () => {
      const concepts = codes.value.split(/[\s,;]+/).filter(Boolean);
      codes.setCustomValidity(concepts.every((code) => /^\w+:./.test(code)) ? "" : "Write a code with its prefix, as in ICD10CM:I10");
      // Drawing the rows again here would swallow the click that left the field.
      if (codes.reportValidity()) keep(number, (Object.assign(mention, { concepts }), note));
    };
    const cells = [
      wordsOf(mention),
      menu("label", labels, mention.label, (label) => change(mention, { label, concepts: [], attributes: {} })),
      menu("assertion", index.assertions, mention.assertion ?? "", (assertion) => change(mention, { assertion: assertion || null })),
      codes,
      make("span", {}, toggle("Confirm", mention, "confirmed", { rejected: false }), toggle("Reject", mention, "rejected", { confirmed: false })),
    ];
    const line = tagged(make("tr", { className: mention.rejected ? "rejected" : "" }, make("td", {}, cells[0])), note.mentions, at);
    line.append(...cells.slice(1).map((cell) => make("td", {}, cell)));
    return line;
  };
  const link = (relation) => {
    const words = `${wordsOf(note.mentions[relation.head])} ${relation.label} ${wordsOf(note.mentions[relation.tail])}`;
    const className = relation.rejected ? "rejected" : "";
    return make("tr", { className }, make("td", { colSpan: 4 }, words), make("td", {}, toggle("Reject", relation, "rejected")));
  };

  const marked = markedText(characters, note.mentions);
  const adders = [...new Set(labels)].map((label) => {
    const add = () => {
      const part = selectedRange(marked, characters);
      if (!part) return void (one("#kept").textContent = "Select words in the note first.");
      // New boundaries replace the mention that they overlap.
      const overlaps = (mention) => mention.fragments.some(([start, end]) => start < part[1] && part[0] < end);
      const replaced = note.mentions.filter((mention) => !mention.rejected && overlaps(mention));
      const alike = replaced.find((mention) => mention.label === label);
      replaced.forEach((mention) => Object.assign(mention, { rejected: mention !== alike }));
      const assertion = index.ownLabels.indexOf(label) > 4 ? null : "present";
      const mention = alike ?? { label, assertion, attributes: {}, concepts: [] };
      if (!alike) note.mentions.push(mention);
      change(mention, { fragments: [part], confirmed: true });
    };
    // A press on a button would clear the selection.
    return make("button", { value: label, onmousedown: (event) => event.preventDefault(), onclick: add }, label);
  });
  const box = make("input", { id: "done", type: "checkbox", checked: note.done, onchange: () => change(note, { done: box.checked }) });
  const order = [...note.mentions.keys()].sort((a, b) => note.mentions[a].fragments[0][0] - note.mentions[b].fragments[0][0]);
  const heads = ["Text", "Label", "Assertion", "Codes", ""].map((name) => make("th", {}, name));
  const table = make("table", {}, make("tr", {}, ...heads), ...order.map(row), ...note.relations.map(link));
  one("main").replaceChildren(
    make("section", {}, make("h2", {}, id), make("p", { id: "add" }, "Add the selected words as ", ...adders), marked),
    make("section", { className: "rows" }, make("p", {}, make("label", {}, box, " This note is done")), table),
  );
}

