// Reads an exhibit's preview as a list of places: its headings and cells, each named in the exhibit's own words.
// A place's `stored` is what the server keeps: see `Place` in reports/service/comments.py.

const MAX_CHARACTERS = 300;
const NOT_OF_AN_ANTENNA = ".column-parameter, .column-symbol, .column-formula";
const STARTS_A_LINE = new Set(["BR", "DIV", "P"]);
const BEFORE_CHILD = { SUB: "_", SUP: "^" };

const tidy = (text) => text.replace(/\s+/g, " ").trim();

function rawText(node) {
  if (node.nodeType === Node.TEXT_NODE) {
    return node.data.replaceAll("\n", " ");
  }
  const inside = [...node.childNodes].map(rawText).join("");
  return STARTS_A_LINE.has(node.tagName) ? `\n${inside}\n` : (BEFORE_CHILD[node.tagName] ?? "") + inside;
}

function textOf(element, betweenLines = " ") {
  const characters = [...rawText(element).split("\n").map(tidy).filter(Boolean).join(betweenLines)];
  return characters.slice(0, MAX_CHARACTERS).join("") + (characters.length > MAX_CHARACTERS ? "…" : "");
}

// Takes an antenna's name out of a label such as "Antenna A1" or "A1, 14,250 MHz".
function splitAntenna(label, antennas) {
  for (const prefix of ["", "Antenna "]) {
    const antenna = antennas.find(({ name }) => label === prefix + name || label.startsWith(`${prefix}${name}, `));
    if (antenna) {
      return { antenna, rest: label.slice(prefix.length + antenna.name.length + ", ".length) };
    }
  }
  return { antenna: null, rest: label };
}

// A point's row starts with its number and ends with its position, and both may change.
function rowLabel(row, index) {
  const header = row.querySelector("th");
  if (!header) {
    return `Row ${index + 1}`;
  }
  return textOf(header.querySelector(":scope > b") ?? header).replace(/^\d+\. /, "");
}

const headersOf = (table) => [...(table.tHead?.rows[0].cells ?? [])];

// The index of the heading that a cell stands under. Either may span columns.
function headerIndex(table, cell) {
  const start = [...cell.parentElement.cells].slice(0, cell.cellIndex).reduce((sum, each) => sum + each.colSpan, 0);
  return headersOf(table).flatMap((header, index) => Array(header.colSpan).fill(index))[start];
}

function columnsOf(table, antennas) {
  const isParameters = Boolean(table.querySelector("thead .column-parameter"));
  return headersOf(table).map((header) => {
    const label = textOf(header).replace("/ ", "/");
    if (header.matches(NOT_OF_AN_ANTENNA)) {
      return { antenna: null, rest: label };
    }
    if (isParameters && antennas.length === 1) {
      return { antenna: antennas[0], rest: label === "Value" ? "" : label, isParameter: true };
    }
    const mayName = isParameters || label.startsWith("Antenna ");
    return { ...(mayName ? splitAntenna(label, antennas) : { antenna: null, rest: label }), isParameter: isParameters };
  });
}

function* cellsOf(table, antennas) {
  const columns = columnsOf(table, antennas);
  const hasAntennaRows = Boolean(table.querySelector("thead .column-antenna"));
  for (const [index, element] of headersOf(table).entries()) {
    yield { element, row: "Column heading", column: columns[index].rest, antenna: columns[index].antenna };
  }
  for (const [rowIndex, row] of [...table.querySelectorAll("tbody > tr")].entries()) {
    const label = rowLabel(row, rowIndex);
    const mayName = hasAntennaRows || /^Antenna .+, [\d.]+ m object$/.test(label);
    const ofRow = splitAntenna(label, mayName ? antennas : []);
    for (const [index, element] of [...row.cells].entries()) {
      const isHeader = element.tagName === "TH";
      const column = (!isHeader && columns[headerIndex(table, element)]) || {
        rest: row.querySelector("th") ? "" : `Column ${index + 1}`,
      };
      yield {
        element,
        row: ofRow.rest || "Antennas",
        column: isHeader ? "Row heading" : column.rest,
        antenna: ofRow.antenna ?? column.antenna,
        value: isHeader ? "" : textOf(element, " · "),
        isParameter: column.isParameter,
      };
    }
  }
}

function* placesOfPart(article, antennas) {
  const title = article.querySelector("h1");
  let heading = { element: title, section: "", antenna: null };
  let chapter = "";
  for (const element of article.querySelectorAll("h1, h2, h3, dd, table")) {
    if (element.matches("h2")) {
      chapter = textOf(element);
      heading = { element, section: chapter, antenna: null };
    } else if (element.matches("h3")) {
      const label = textOf(element);
      const antenna = antennas.find(({ name }) => label === `Antenna ${name}`);
      heading = { element, section: antenna ? chapter : `${chapter} › ${label}`, antenna };
    }
    const shared = { part: textOf(title), heading };
    if (element.matches("table")) {
      for (const cell of cellsOf(element, antennas)) {
        yield { ...shared, ...cell };
      }
    } else if (element.matches("dd")) {
      const column = element.closest(".cover") ? "On the cover" : "";
      yield { ...shared, element, row: textOf(element.previousElementSibling), column, value: textOf(element) };
    } else {
      yield { ...shared, element };
    }
  }
}

const keyOf = (stored) => JSON.stringify([stored.part, stored.section, stored.row, stored.column, stored.antenna_id]);

export function readPlaces(preview, antennaNames) {
  // The longest name goes first, as one name may start another.
  const antennas = antennaNames
    .map(([id, name]) => ({ id, name: tidy(name) }))
    .sort((first, second) => second.name.length - first.name.length);
  const counts = new Map();
  const found = [...preview.querySelectorAll("article")].flatMap((article) => [...placesOfPart(article, antennas)]);
  return found.map(({ element, heading, part, row = "", column = "", value = "", ...more }) => {
    const antenna = more.antenna ?? heading.antenna;
    const stored = { part, section: heading.section, row, column, antenna_id: antenna?.id ?? null, value };
    stored.is_parameter = Boolean(more.isParameter);
    stored.occurrence = counts.get(keyOf(stored)) ?? 0;
    counts.set(keyOf(stored), stored.occurrence + 1);
    return { element, heading: heading.element, antennaLabel: antenna ? `Antenna ${antenna.name}` : "", stored };
  });
}

// The same place in this exhibit, which may be a later submission than the one that it was chosen in.
export function findPlace(places, wanted) {
  const isAlike = ({ stored }) =>
    ["part", "row", "column", "antenna_id", "occurrence"].every((name) => stored[name] === wanted[name]) &&
    // The short and the full layout print the inputs under different headings.
    (stored.section === wanted.section || (stored.is_parameter && wanted.is_parameter));
  return places.find(isAlike);
}

export function findSection(places, wanted) {
  const heading = { ...wanted, row: "", column: "", occurrence: 0, is_parameter: false };
  return findPlace(places, heading) ?? findPlace(places, { ...heading, antenna_id: null });
}

export function nameOf({ stored, antennaLabel }) {
  return [stored.part, stored.section, stored.row, antennaLabel, stored.column].filter(Boolean).join(" › ");
}
