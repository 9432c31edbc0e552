"use strict";

// Whatever comes from a file or a rule is only ever set as text.
const MOST_ROWS = 1000;
const LARGEST_SHOWN = 1 << 20;
const ACTIONS = { pass: "It would pass.", redact: "It would pass once redacted.", block: "It would be blocked." };
const STATUSES = { clean: "Nothing was found.", matched: "It holds sensitive data.", incomplete: "It could not be fully checked." };

const byId = (id) => document.getElementById(id);
const element = (name, text) => Object.assign(document.createElement(name), { textContent: text });
let latest = 0;

function showStatus(kind, text) {
  Object.assign(byId("status"), { className: kind, textContent: text });
}

function showNotes(answer) {
  const notes = [
    ...answer.problems.map((problem) => `Not checked: ${[problem.part, problem.reason].filter(Boolean).join(": ")}`),
    ...answer.setAside.map(({ rule }) => `A value looks like ${rule}, but its label says that it is something else.`),
  ];
  if (answer.unreadPictures > 0) notes.push(`Pictures that were not read: ${answer.unreadPictures}.`);
  if (answer.findings.length > MOST_ROWS) notes.push(`These are the first ${MOST_ROWS} of ${answer.findings.length} findings.`);
  byId("notes").replaceChildren(...notes.slice(0, MOST_ROWS).map((note) => element("li", note)));
}

function showFindings(answer) {
  const rows = answer.findings.slice(0, MOST_ROWS).map((finding) => {
    const match = answer.matches.find(({ rule }) => rule === finding.rule);
    const place = [finding.part, finding.line > 0 && `line ${finding.line}`].filter(Boolean).join(", ");
    const why = [match.message, match.description, `Severity ${finding.severity}, confidence ${finding.confidence}.`];
    const row = document.createElement("tr");
    row.append(...[finding.rule, place, finding.text, why.filter(Boolean).join(" ")].map((text) => element("td", text)));
    return row;
  });
  byId("findings").tBodies[0].replaceChildren(...rows);
  byId("findings").hidden = rows.length === 0;
}

// Offsets count the bytes of a plain text.
function showMarked(bytes, findings) {
  const textOf = (start, end) => new TextDecoder().decode(bytes.subarray(start, end));
  const pieces = [];
  let position = 0;
  for (const { rule, offset, length } of findings) {
    const start = Math.max(position, offset);
    const end = Math.max(start, offset + length);
    pieces.push(textOf(position, start), Object.assign(element("mark", textOf(start, end)), { title: rule }));
    position = end;
  }
  byId("marked").replaceChildren(...pieces, textOf(position));
  byId("marked").hidden = false;
}

async function scan(content) {
  const headers = byId("key").value ? { Authorization: `Bearer ${byId("key").value}` } : {};
  const response = await fetch("v1/scan", { method: "POST", headers, body: content });
  if (response.status === 401) byId("key-field").hidden = false;
  const answer = await response.json();
  if (!response.ok) throw new Error(response.status === 401 ? "Enter the server's key." : answer.detail);
  return answer;
}

async function check(content) {
  const number = ++latest;
  showStatus("", "Checking…");
  byId("notes").replaceChildren();
  byId("marked").hidden = byId("findings").hidden = true;
  try {
    const bytes = content.size <= LARGEST_SHOWN && new Uint8Array(await content.arrayBuffer());
    const answer = await scan(content);
    if (number !== latest) return;

    const placed = answer.findings.filter((finding) => "offset" in finding).slice(0, MOST_ROWS);
    if (bytes && placed.length > 0) showMarked(bytes, placed);
    showNotes(answer);
    showFindings(answer);
    showStatus(answer.status, `${STATUSES[answer.status]} ${ACTIONS[answer.action]}`);
  } catch (failure) {
    if (number === latest) showStatus("incomplete", `It was not checked. ${failure.message}`);
  }
}

byId("check").addEventListener("click", () => check(new Blob([byId("text").value])));
byId("file").addEventListener("change", ({ target }) => target.files[0] && check(target.files[0]));
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const { files } = event.dataTransfer;
  if (files.length === 0) return;
  event.preventDefault();
  if (files.length === 1) check(files[0]);
  else showStatus("incomplete", "They were not checked. Drop one file at a time.");
});
