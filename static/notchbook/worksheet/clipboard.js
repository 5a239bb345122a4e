// Work out where a block copied from a spreadsheet belongs in the grid.
import { allRows, cellsIn, shownRows } from "./filters.js";
import { isDated, periodIn } from "./headings.js";

const TITLE_LINES = 6;
const plain = (text) => text.normalize("NFKC").trim();
const isCaption = (text) => /\p{L}{2}/u.test(text) && !periodIn(text) && !plain(text).startsWith("#");

// Statements number and indent their captions, and prefix some with 加, 减 or 其中.
const captionKey = (text) => plain(text).toLowerCase()
  .replace(/^(?:[一二三四五六七八九十]+、|\d+[.、])?\s*(?:(?:加|减|其中):)?/u, "").replace(/[\s*]/g, "");

// A spreadsheet quotes a cell that holds a line break or a tab.
function cellsOf(text) {
  const unquoted = text.replace(/(?<=^|[\t\r\n])"((?:[^"]|"")*)"(?=$|[\t\r\n])/g, (_, inner) => inner.replace(/[\t\r\n]+/g, " "));
  return unquoted.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t"));
}

// Four-digit figures look like years, so a heading needs a caption column or neighbouring years.
function isHeading(cells, captioned, gridYears) {
  if (cells.some(isDated)) return true;
  const years = cells.map(periodIn).filter(Boolean);
  if (!years.some((year) => gridYears.some((name) => name.endsWith(year)))) return false;
  const consecutive = years.length > 1 && years.every((year, i) => !i || Math.abs(year - years[i - 1]) === 1);
  return consecutive || captioned;
}

// The units that a block names, as in 单位：万元 or 货币资金(万元). Figures for each share are always in 元.
export function unitsNamed(text) {
  const lines = plain(text).split(/[\r\n]+/).filter((line) => !line.includes("每股"));
  return [...new Set(lines.flatMap((line) => [...line.matchAll(/(?:\(|单位:?)\s*(?:人民币)?(元|千元|万元|百万元|亿元)/g)].map((found) => found[1])))];
}

// `start` is the cell pasted into. `itemsNamed` resolves to each caption's item,
// or to nothing if the server cannot say; the grid's own labels then have to do.
export async function placeBlock(text, start, itemsNamed) {
  const rows = allRows();
  const rowNamed = (caption) => rows.find(({ dataset }) => [dataset.item, dataset.zh, dataset.en].map(captionKey).includes(captionKey(caption)));
  const startRow = start.closest("tr");
  const gridYears = cellsIn(startRow).map((input) => input.dataset.year);

  let lines = cellsOf(text);
  const captioned = lines[0].length > 1 && lines.some((line) => rowNamed(line[0]) || (isCaption(line[0]) && lines.every(([first]) => !first.trim() || isCaption(first))));
  const captions = lines.map((line) => (captioned ? line.shift() : ""));
  let columnOf = (index) => gridYears.indexOf(start.dataset.year) + index;
  // A whole sheet has its title and date above the years. The last such line is the heading.
  const heading = lines.slice(0, Math.min(captioned ? TITLE_LINES : 1, lines.length - 1)).findLastIndex((line, index) =>
    !captions.slice(0, index + 1).some(rowNamed) && (!index || line.every((cell) => periodIn(cell) || !/^[-(]?[\d,.]+\)?$/.test(plain(cell)))) && isHeading(line, captioned, gridYears));
  const headed = heading >= 0;
  const unplaced = [];
  if (headed) {
    // Where the parent company's columns show, a plain year means one of them.
    const prefix = start.dataset.year.startsWith("parent-") ? "parent-" : "";
    const years = lines[heading].map((cell) => (/^\d{4}$/.test(periodIn(cell)) && !cell.includes("合并") ? prefix : "") + periodIn(cell));
    columnOf = (index) => (years.indexOf(years[index]) === index ? gridYears.indexOf(years[index]) : -1);
    unplaced.push(...lines[heading].filter((cell, index) => cell.trim() && columnOf(index) < 0));
    lines = lines.slice(heading + 1);
    captions.splice(0, heading + 1);
  }

  const placed = { values: new Map(), outside: 0, unmatched: [], repeated: [], noted: [], assumedYears: [], unplaced };
  const below = shownRows().slice(shownRows().indexOf(startRow));
  let targets = lines.map((line, index) => below[index]);
  if (captioned) {
    // A line without figures is a heading, or an unused spelling: it must not compete for an item.
    const named = captions.map((caption, index) => (lines[index].some((cell) => cell.trim()) ? caption : ""));
    const items = await itemsNamed(named);
    targets = named.map((caption, index) => (items ? rows.find((row) => row.dataset.item === items[index]) : rowNamed(caption)));
  }
  lines.forEach((line, index) => {
    const row = targets[index];
    if (captioned && !line.some((cell) => cell.trim())) return;
    if (captioned && !row) return void placed.unmatched.push(captions[index].trim());
    // The same caption twice may be two different lines, so neither is taken unless they agree.
    if (row && lines.some((other, at) => targets[at] === row && other.join("\t") !== line.join("\t"))) return void placed.repeated.push(captions[index].trim());
    // An item with a note may differ from the printed line of the same name, in its sign for one.
    if (captioned && row.querySelector("small")) placed.noted.push(captions[index].trim());
    line.forEach((cell, column) => {
      const input = row && cellsIn(row)[columnOf(column)];
      if (input) placed.values.set(input, cell.trim());
      else if (cell.trim()) placed.outside += 1;
    });
  });
  // Printed statements put the latest year first, and the grid puts it last.
  if (captioned && !headed) placed.assumedYears = [...new Set([...placed.values.keys()].map((input) => input.dataset.year))].sort();
  return placed;
}
