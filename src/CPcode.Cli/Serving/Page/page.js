"use strict";

// Whatever comes from a file or a rule is only ever set as text.
const MOST_ROWS = 1000;
const LARGEST_SHOWN = 1 << 20;
const ACTIONS = { pass: "It would pass.", redact: "It would pass once redacted.", block: "It would be blocked." };

const byId = (id) => document.getElementById(id);
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

// A name could otherwise hide a part of itself, or turn the text beside it around.
const visible = (text) => text.replace(/[\p{Cc}\p{Cf}]/gu, (one) => `\\u{${one.codePointAt(0).toString(16)}}`);
const element = (name, text) => Object.assign(document.createElement(name), { textContent: text });

/** Why something was not checked, in words for the user. */
class Refusal extends Error {}

let request = new AbortController();
let checkAgain = checkText;

function showStatus(kind, subject, verdict) {
  byId("status").dataset.kind = kind;
  byId("subject").textContent = visible(subject);
  byId("verdict").textContent = verdict;
}

// Also ends a check that is under way, whose answer would stand under another input.
function clearResult() {
  request.abort();
  request = new AbortController();
  delete byId("status").dataset.kind;
  const parts = [byId("subject"), byId("verdict"), byId("notes"), byId("marked"), byId("findings").tBodies[0]];
  parts.forEach((part) => part.replaceChildren());
  byId("marked").hidden = byId("findings").hidden = true;
}

// The API calls a film clean, since it skips it. Here only what was read whole and would pass is green.
function verdictOf(answer) {
  const isWhole = answer.status !== "incomplete" && answer.problems.length === 0 && answer.skipped === 0;
  if (answer.status === "matched") {
    return ["matched", isWhole ? "It holds sensitive data." : "It holds sensitive data, and was not fully checked."];
  }

  if (!isWhole) return ["warning", "It was not fully checked."];
  return answer.action === "pass" ? ["clean", "Nothing was found."] : ["warning", "It may hold sensitive data."];
}

function showNotes(answer) {
  const notes = [];
  if (answer.findings.length > MOST_ROWS) {
    notes.push(`It has ${count(answer.findings.length, "finding")}. The first ${MOST_ROWS} are shown.`);
  } else if (!byId("marked").hidden && answer.findings.some((finding) => !("offset" in finding))) {
    notes.push("A value that is encoded or in an attachment may have no mark. The table has all findings.");
  }

  if (answer.skipped > 0) {
    notes.push(`Not read: ${count(answer.skipped, "file")}, such as sound, film, a picture or a signature.`);
  }

  const all = notes.concat(
    answer.problems.map(({ part, reason }) => `Not checked: ${[part, reason].filter(Boolean).join(": ")}`),
    answer.setAside.map(({ rule }) => `A value looks like ${rule}, but its label says that it is something else.`),
  );
  byId("notes").replaceChildren(...all.slice(0, MOST_ROWS).map((note) => element("li", visible(note))));
}

// The line of a cell or a database's row counts in the text that was drawn from the table, and is not its row.
function placeOf({ part, line }) {
  const hasLine = line > 0 && !/(^| > )([A-Z]{1,3}|row )\d+$/.test(part);
  return [visible(part), hasLine && `line ${line}`].filter(Boolean).join(", ") || "As a whole";
}

function showFindings(answer) {
  const rows = answer.findings.slice(0, MOST_ROWS).map((finding) => {
    const match = answer.matches.find(({ rule }) => rule === finding.rule);
    const why = [
      match.message,
      finding.document && `From ${visible(finding.document)}.`,
      match.quarantine && "The rule asks for quarantine.",
      match.description,
      `Severity ${finding.severity}, confidence ${finding.confidence}.`,
    ];
    const cells = [finding.rule, placeOf(finding), visible(finding.text), why.filter(Boolean).join(" ")];
    const row = document.createElement("tr");
    row.append(...cells.map((text) => element("td", text)));
    return row;
  });
  byId("findings").tBodies[0].replaceChildren(...rows);
  byId("findings").hidden = rows.length === 0;
}

// Offsets count bytes. They do not come in order: those in HTML's tags follow those in its text.
function showMarked(bytes, answer) {
  const marks = answer.findings.slice(0, MOST_ROWS).filter((finding) => "offset" in finding).concat(answer.copies);
  if (marks.length === 0) return;

  const textOf = (start, end) => new TextDecoder().decode(bytes.subarray(start, end));
  const pieces = [];
  let position = 0;
  for (const { rule, offset, length } of marks.sort((a, b) => a.offset - b.offset)) {
    const [start, end] = [Math.max(position, offset), offset + length];
    if (end > start) {
      pieces.push(textOf(position, start), Object.assign(element("mark", textOf(start, end)), { title: rule }));
      position = end;
    }
  }

  const marked = byId("marked");
  marked.replaceChildren(...pieces, textOf(position));
  marked.hidden = false;
  marked.scrollTop = marked.querySelector("mark").offsetTop - marked.clientHeight / 2;
}

function askForKey() {
  const isWrong = byId("key").value !== "";
  byId("key-form").hidden = false;
  byId("key").ariaInvalid = String(isWrong);
  byId("key").focus();
  byId("key").select();
  return new Refusal(isWrong ? "The key is wrong. Enter it again." : "This server needs its key. Enter it above.");
}

function keyHeaders() {
  const key = byId("key").value.trim();
  try {
    return new Headers(key ? { Authorization: `Bearer ${key}` } : {});
  } catch {
    // No header can hold a character such as a curly quote.
    throw askForKey();
  }
}

const refuse = (reason) => () => Promise.reject(new Refusal(reason));

async function scan(content, signal) {
  const response = await fetch("v1/scan", { method: "POST", headers: keyHeaders(), body: content, signal }).catch(
    refuse("The server did not answer. See that it is running, and try again."),
  );
  if (response.status === 401) throw askForKey();

  // A proxy in front may answer with a page of its own.
  const answer = await response.json().catch(() => null);
  if (response.ok && answer?.findings) return answer;
  throw new Refusal(answer?.detail ?? `The server gave no result, but the status ${response.status}. Try again.`);
}

async function check(content, subject) {
  clearResult();
  const { signal } = request;
  checkAgain = () => check(content, subject);
  byId("key").ariaInvalid = null;
  showStatus("busy", subject, "Checking…");
  try {
    // Reading first tells a folder, or a file that is gone, from a server that is down.
    const start = await (content.size <= LARGEST_SHOWN ? content : content.slice(0, 1))
      .arrayBuffer()
      .catch(refuse("It cannot be read. It may be a folder, or have changed since it was chosen."));
    const answer = await scan(content, signal);
    signal.throwIfAborted();

    if (content.size <= LARGEST_SHOWN) showMarked(new Uint8Array(start), answer);
    showNotes(answer);
    showFindings(answer);
    const [kind, verdict] = verdictOf(answer);
    showStatus(kind, subject, `${verdict} ${ACTIONS[answer.action]}`);
  } catch (failure) {
    if (signal.aborted) return;
    const reason = failure instanceof Refusal ? failure.message : "The answer cannot be shown. Reload this page.";
    showStatus("warning", subject, `Not checked. ${reason}`);
  }
}

function checkText() {
  const text = byId("text").value;
  if (text.trim() === "") return showMistake("There is no text. Paste one, or check a file.");
  check(new Blob([text]), `The text above (${count([...text].length, "character")})`);
}

function checkFiles(files) {
  if (files.length > 1) return showMistake("Drop one file at a time.");
  check(files[0], `The file ${files[0].name} (${count(files[0].size, "byte")})`);
}

function showMistake(advice) {
  clearResult();
  checkAgain = checkText;
  showStatus("warning", "", `Nothing was checked. ${advice}`);
}

byId("check").addEventListener("click", checkText);
byId("text").addEventListener("input", () => {
  clearResult();
  checkAgain = checkText;
});
byId("choose").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  if (target.files.length > 0) checkFiles(target.files);

  // Otherwise choosing the same file again would be no change.
  target.value = "";
});
byId("key-form").addEventListener("submit", (event) => {
  event.preventDefault();
  checkAgain();
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  checkFiles(event.dataTransfer.files);
});
