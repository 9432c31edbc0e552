"use strict";

// Whatever comes from a file or a rule is only ever set as text.
const PAGE_SIZE = 100;
const FIRST_BARS = 8;
const MORE_BARS = 50;
const SEVERITIES = ["low", "medium", "high", "critical"];

const byId = (id) => document.getElementById(id);
const digits = (number) => number.toLocaleString("en");
const count = (number, noun) => `${digits(number)} ${noun}${number === 1 ? "" : "s"}`;
const compareText = new Intl.Collator("en", { numeric: true }).compare;

const report = JSON.parse(byId("data").textContent);
const entriesOf = (type) => report.entries.filter((entry) => entry.type === type);
const [findings, gaps, skipped] = ["finding", "incomplete", "skipped"].map(entriesOf);

// A name could otherwise hide a part of itself, or turn the text beside it around.
function visible(text) {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);
}

function element(name, text, properties = {}) {
  return Object.assign(document.createElement(name), { textContent: visible(String(text)) }, properties);
}

const codeCell = (text) => element("td", text, { className: "code" });

function rowOf(cells) {
  const row = document.createElement("tr");
  row.append(...cells);
  return row;
}

function placeOf(entry) {
  const commit = entry.commit ? `${entry.commit.slice(0, 12)}:` : "";
  const part = entry.part ? ` > ${entry.part}` : "";

  // The line of a cell or a database's row counts in the text that was drawn from the table, and is not its row.
  const hasLine = entry.line > 0 && !/(^| > )([A-Z]{1,3}|row )\d+$/.test(entry.part);
  return commit + entry.path + part + (hasLine ? `:${entry.line}:${entry.column}` : "");
}

// Tables

// Returns the function that shows a list in a section's table, a page at a time.
function pagedTable(section, cellsOf) {
  const pager = section.querySelector(".pager");
  const [previous, range, next] = pager.children;
  let entries = [];
  let first = 0;

  function draw(start) {
    first = start;
    const page = entries.slice(first, first + PAGE_SIZE);
    section.querySelector("tbody").replaceChildren(...page.map((entry) => rowOf(cellsOf(entry))));
    range.textContent = `${digits(first + 1)} to ${digits(first + page.length)} of ${digits(entries.length)}`;
    pager.hidden = entries.length <= PAGE_SIZE;
    previous.disabled = first === 0;
    next.disabled = first + PAGE_SIZE >= entries.length;
  }

  function turnTo(start) {
    draw(start);
    const title = section.querySelector(".table-title");
    title.focus({ preventScroll: true });
    title.scrollIntoView();
  }

  previous.onclick = () => turnTo(first - PAGE_SIZE);
  next.onclick = () => turnTo(first + PAGE_SIZE);
  return (shown) => {
    entries = shown;
    draw(0);
  };
}

function ruleCell({ rule, message, quarantine, document: source }) {
  const cell = element("td", rule, { title: report.rules[rule] ?? "" });
  if (quarantine) cell.append(element("small", "Asks for quarantine", { className: "quarantine" }));
  if (source) cell.append(element("small", `From ${visible(source)}`));
  if (message) cell.append(element("small", message));
  return cell;
}

const showFindings = pagedTable(byId("findings"), (finding) => [
  element("td", finding.severity, { className: finding.severity }),
  ruleCell(finding),
  codeCell(placeOf(finding)),
  codeCell(finding.text),
  element("td", finding.confidence),
]);

// Folders. A folder is the start of a path with its last separator, such as "share/hr/".

const isFolder = (place) => place === "" || /[/\\]$/.test(place);

// The folder or file that lies directly in a folder, on the way to a path: "a/" and "a/b/c.txt" give "a/b/".
function stepFrom(folder, path) {
  return folder + /^[/\\]*[^/\\]*[/\\]?/.exec(path.slice(folder.length))[0];
}

// The chart starts in the deepest folder that has all findings, since each one above it has a single bar.
function commonFolder() {
  let folder = "";
  while (findings.length > 0) {
    const next = stepFrom(folder, findings[0].path);
    if (next === folder || !isFolder(next) || !findings.every(({ path }) => path.startsWith(next))) break;
    folder = next;
  }

  return folder;
}

// The view: all filters and the order. It is kept in the browser's history, and everything is drawn from it.

const TOP = commonFolder();
const NO_FILTER = { search: "", leastRank: 0, rule: null, folder: TOP, file: null };
let view = { ...NO_FILTER, order: "severity", isAscending: false };

const ORDERS = {
  severity: (a, b) => a.rank - b.rank,
  rule: (a, b) => compareText(a.rule, b.rule),
  place: (a, b) => a.index - b.index,
  text: (a, b) => compareText(a.text, b.text),
  confidence: (a, b) => a.confidence - b.confidence,
};

// Back undoes a click, but not each letter that was typed.
function change(changes, { isStep = true } = {}) {
  view = { ...view, ...changes };
  draw();
  history[isStep ? "pushState" : "replaceState"](view, "");
}

function totalsBy(keyOf, entries) {
  const counts = new Map();
  for (const key of entries.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
}

function drawChart(chart, totals, barOf, most = FIRST_BARS) {
  const bars = totals.slice(0, most).map(([key, total]) => {
    const { name, ...properties } = barOf(key);
    const bar = element("button", "", { className: "bar", value: key, ...properties });
    bar.append(element("span", name), " ", element("span", digits(total)));
    bar.style.setProperty("--share", `${(100 * total) / totals[0][1]}%`);
    return bar;
  });

  const rest = totals.slice(most);
  if (rest.length > 0) {
    const unseen = rest.reduce((sum, [, total]) => sum + total, 0);
    const text = `${digits(rest.length)} more, with ${count(unseen, "finding")}`;
    const onclick = () => {
      drawChart(chart, totals, barOf, most + MORE_BARS);
      chart.children[most].focus();
    };
    bars.push(element("button", text, { className: "more", onclick }));
  }

  chart.replaceChildren(...bars);
}

// A bar that is pressed is drawn anew, so the keyboard's focus must be put back.
function toggleBar(chart, filter, key, name) {
  const isChosen = view[filter] === key;
  const onclick = () => {
    change({ [filter]: isChosen ? null : key });
    ([...chart.children].find((bar) => bar.value === key) ?? chart.firstChild)?.focus();
  };
  return { name, onclick, ariaPressed: String(isChosen) };
}

function openFolder(folder) {
  change({ folder, file: null });
  byId("trail").lastChild.focus();
}

function placeBar(place) {
  const name = place.slice(view.folder.length);
  if (isFolder(place)) return { name, onclick: () => openFolder(place) };
  return toggleBar(byId("by-folder"), "file", place, name);
}

function drawTrail() {
  const button = (name, folder) => element("button", name, { onclick: () => openFolder(folder) });
  const buttons = [button(TOP || "All", TOP)];
  for (let outer = TOP; outer.length < view.folder.length; ) {
    const inner = stepFrom(outer, view.folder);
    buttons.push("›", button(inner.slice(outer.length), inner));
    outer = inner;
  }

  byId("trail").replaceChildren(...buttons);
}

// macOS writes "é" in a name as two characters, and a keyboard types it as one.
const searchable = (text) => text.normalize().toLowerCase();

function drawControls() {
  if (byId("search").value !== view.search) byId("search").value = view.search;
  byId("severity").value = view.leastRank;
  byId("clear").disabled = Object.keys(NO_FILTER).every((filter) => view[filter] === NO_FILTER[filter]);
  for (const button of document.querySelectorAll("[data-sort]")) {
    const direction = view.isAscending ? "ascending" : "descending";
    button.parentElement.ariaSort = button.dataset.sort === view.order ? direction : null;
  }
}

function draw() {
  const phrase = searchable(view.search.trim());
  const candidates = findings.filter(
    ({ rank, path, searched }) => rank >= view.leastRank && path.startsWith(view.folder) && searched.includes(phrase),
  );

  // Each chart follows every filter but its own bars', so that its other bars can still be chosen.
  const hasRule = ({ rule }) => view.rule === null || rule === view.rule;
  const hasFile = ({ path }) => view.file === null || path === view.file;
  const byRule = totalsBy(({ rule }) => rule, candidates.filter(hasFile));
  const byPlace = totalsBy(({ path }) => stepFrom(view.folder, path), candidates.filter(hasRule));
  drawChart(byId("by-rule"), byRule, (rule) => toggleBar(byId("by-rule"), "rule", rule, rule));
  drawChart(byId("by-folder"), byPlace, placeBar);
  drawTrail();
  drawControls();

  const direction = view.isAscending ? 1 : -1;
  const shown = candidates.filter((finding) => hasRule(finding) && hasFile(finding));
  showFindings(shown.sort((a, b) => direction * ORDERS[view.order](a, b)));

  byId("none").hidden = shown.length > 0;
  byId("findings").querySelector("table").hidden = shown.length === 0;

  // A chosen bar may be out of sight, so the table says what it is narrowed to.
  const place = view.file ?? (view.folder === TOP ? null : view.folder);
  const terms = [`${digits(shown.length)} of ${digits(findings.length)}`, view.rule, place && `in ${place}`];
  byId("matching").textContent = visible(terms.filter(Boolean).join(", "));
}

function startFindings() {
  findings.forEach((finding, index) => {
    finding.index = index;
    finding.rank = SEVERITIES.indexOf(finding.severity);
    finding.searched = searchable([finding.rule, visible(placeOf(finding)), finding.text, finding.message, finding.document].join("\n"));
  });

  byId("search").oninput = ({ target }) => change({ search: target.value }, { isStep: false });
  byId("severity").onchange = ({ target }) => change({ leastRank: Number(target.value) });
  byId("clear").onclick = () => {
    change(NO_FILTER);
    byId("search").focus();
  };
  for (const button of document.querySelectorAll("[data-sort]")) {
    const order = button.dataset.sort;
    const startsAscending = order !== "severity";
    button.onclick = () => change({ order, isAscending: order === view.order ? !view.isAscending : startsAscending });
  }

  // A link within the page makes an entry without a view. After a reload, the view may be that of an older report.
  const restore = () => change(history.state?.folder.startsWith(TOP) ? history.state : {}, { isStep: false });
  window.onpopstate = restore;
  restore();
  byId("findings").hidden = false;
}

// The head of the page

function verdict() {
  if (findings.length > 0) return ["matched", "Sensitive data was found."];
  if (gaps.length + skipped.length > 0) return ["", "No findings, but not everything was checked."];
  return report.files > 0 ? ["clean", "No findings to report."] : ["", "No file was checked."];
}

function showUnread(id, entries, link) {
  byId(id).hidden = byId(`to-${id}`).hidden = entries.length === 0;
  byId(`to-${id}`).textContent = `${link}: ${count(entries.length, "place")}`;
  pagedTable(byId(id), (gap) => [codeCell(placeOf(gap) || "The whole scan"), element("td", gap.reason)])(entries);
}

function showAbout() {
  const rules = Object.entries(report.rules).sort(([a], [b]) => compareText(a, b));
  const least = report.minConfidence > 0 ? `, for a confidence of ${report.minConfidence} or more` : "";
  byId("scanned").textContent = report.scanned.map(visible).join("\n");
  byId("started").textContent = report.started;
  byId("to-rules").textContent = count(rules.length, "rule") + least;
  byId("to-rules").onclick = () => void (byId("rules").open = true);
  const rows = rules.map(([name, description]) => rowOf([element("td", name), element("td", description ?? "")]));
  byId("rules").querySelector("tbody").append(...rows);
  byId("about").hidden = byId("rules").hidden = false;
}

showAbout();
showUnread("gaps", gaps, "Not checked");
showUnread("skipped", skipped, "Skipped");
byId("unread").hidden = gaps.length + skipped.length === 0;
byId("revealed").hidden = !report.isRevealed;
if (findings.length > 0) startFindings();

// This comes last, so that the warning stays if anything above fails.
const [kind, words] = verdict();
byId("status").className = `notice ${kind}`;
byId("verdict").textContent = words;
byId("summary").textContent = report.summary;
