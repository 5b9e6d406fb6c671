/** Three significant digits at most, and a dash for what was not measured. */
export const figure = (value) => (value === undefined ? '-' : value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2));

/** A ratio, in bold where it is under its floor. */
export const rated = (ratio, floor) => (ratio < floor ? `**${figure(ratio)}**` : figure(ratio));

export const tableRow = (cells) => `| ${cells.join(' | ')} |`;

export const tableHead = (names) => `${tableRow(names)}\n|${'---|'.repeat(names.length)}`;
