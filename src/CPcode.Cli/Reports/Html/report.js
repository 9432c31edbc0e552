"use strict";

const PAGE_SIZE = 200;
const MOST_BARS = 200;
const SEVERITIES = ["low", "medium", "high", "critical"];

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const findings = report.entries.filter((entry) => entry.type === "finding");
const gaps = report.entries.filter((entry) => entry.type !== "finding");
const chosen = { rule: null, folder: null };

// A name could otherwise hide a part of itself, or turn the text beside it around.
function visible(text) {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);
}

function element(name, text, className = "", title = "") {
  return Object.assign(document.createElement(name), { textContent: visible(String(text)), className, title });
}

function placeOf(entry) {
  const commit = entry.commit ? `${entry.commit.slice(0, 12)}:` : "";
  const part = entry.part ? ` > ${entry.part}` : "";
  const line = entry.line ? `:${entry.line}:${entry.column}` : "";
  return commit + entry.path + part + line;
}

function folderOf(path) {
  const end = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  return end > 0 ? path.slice(0, end) : ".";
}

// Returns the function that shows a list in a section's table, a page at a time.
function pagedTable(section, cellsOf) {
  const [previous, status, next] = section.querySelector("nav").children;
  let entries = [];
  let first = 0;

  function draw(start) {
    first = start;
    const page = entries.slice(first, first + PAGE_SIZE);
    const rows = page.map((entry) => {
      const row = document.createElement("tr");
      row.append(...cellsOf(entry));
      return row;
    });
    section.querySelector("tbody").replaceChildren(...rows);
    status.textContent = page.length ? `${first + 1} to ${first + page.length} of ${entries.length}` : "None match";
    previous.disabled = first === 0;
    next.disabled = first + PAGE_SIZE >= entries.length;
  }

  previous.onclick = () => draw(first - PAGE_SIZE);
  next.onclick = () => draw(first + PAGE_SIZE);
  return (shown) => {
    entries = shown;
    draw(0);
  };
}

const showGaps = pagedTable(byId("gaps"), (gap) => [element("td", placeOf(gap), "code"), element("td", gap.reason)]);
const showFindings = pagedTable(byId("findings"), (finding) => [
  element("td", finding.severity, finding.severity),
  element("td", finding.rule, "", report.descriptions[finding.rule]),
  element("td", placeOf(finding), "code"),
  element("td", finding.text, "code"),
  element("td", finding.confidence),
]);

function filter() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const leastRank = Number(byId("severity").value);
  const isChosen = (finding, key) => chosen[key] === null || chosen[key] === finding[key];
  const isShown = (finding) =>
    finding.rank >= leastRank &&
    isChosen(finding, "rule") &&
    isChosen(finding, "folder") &&
    words.every((word) => finding.searched.includes(word));
  showFindings(findings.filter(isShown));
}

function drawChart(chart, key) {
  const counts = new Map();
  findings.forEach((finding) => counts.set(finding[key], (counts.get(finding[key]) ?? 0) + 1));
  const totals = [...counts].sort((a, b) => b[1] - a[1]);
  for (const [name, count] of totals.slice(0, MOST_BARS)) {
    const bar = document.createElement("button");
    bar.append(element("span", name), element("span", count));
    bar.style.setProperty("--share", `${(100 * count) / totals[0][1]}%`);
    bar.onclick = () => {
      chosen[key] = chosen[key] === name ? null : name;
      chart.querySelector("[aria-pressed]")?.removeAttribute("aria-pressed");
      bar.ariaPressed = chosen[key] === name ? "true" : null;
      filter();
    };
    chart.append(bar);
  }

  if (totals.length > MOST_BARS) {
    chart.append(element("p", `and ${totals.length - MOST_BARS} more`));
  }
}

const compareText = new Intl.Collator("en", { numeric: true }).compare;
const orders = {
  severity: (a, b) => b.rank - a.rank,
  rule: (a, b) => compareText(a.rule, b.rule),
  place: (a, b) => a.index - b.index,
  text: (a, b) => compareText(a.text, b.text),
  confidence: (a, b) => a.confidence - b.confidence,
};

function sortBy(button) {
  const heading = button.parentElement;
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  document.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.ariaSort = direction === 1 ? "ascending" : "descending";
  findings.sort((a, b) => direction * orders[button.dataset.sort](a, b) || a.index - b.index);
  filter();
}

findings.forEach((finding, index) => {
  finding.index = index;
  finding.rank = SEVERITIES.indexOf(finding.severity);
  finding.folder = folderOf(finding.path);
  finding.searched = `${finding.rule} ${placeOf(finding)} ${finding.text}`.toLowerCase();
});

byId("summary").textContent = report.summary;
byId("revealed").hidden = !report.isRevealed;
byId("findings").hidden = findings.length === 0;
byId("gaps").hidden = gaps.length === 0;
byId("unchecked").hidden = gaps.length === 0;
byId("search").oninput = filter;
byId("severity").onchange = filter;
document.querySelectorAll("[data-sort]").forEach((button) => button.addEventListener("click", () => sortBy(button)));
drawChart(byId("by-rule"), "rule");
drawChart(byId("by-folder"), "folder");
sortBy(document.querySelector("[data-sort]"));
showGaps(gaps);
