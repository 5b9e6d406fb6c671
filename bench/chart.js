const ROW = 22;
const LEFT = 170;
const PLOT = 560;
const TOP = 46;
const TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100];

function svg(title, width, height, parts) {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="24" font-size="14" font-weight="bold">${title}</text>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}

/** An SVG of ratios as bars from 1, on a logarithmic scale. */
export function barChart(title, bars) {
  const x = (ratio) => {
    const share = Math.log(ratio / TICKS[0]) / Math.log(TICKS.at(-1) / TICKS[0]);
    return Math.round(LEFT + PLOT * Math.min(Math.max(share, 0), 1));
  };
  const bottom = TOP + bars.length * ROW;
  const grid = TICKS.map(
    (tick) =>
      `<path d="M${x(tick)} ${TOP - 4}V${bottom}" stroke="${tick === 1 ? '#555' : '#ddd'}"/>` +
      `<text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`,
  );
  const rows = bars.map(({ name, ratio }, i) => {
    const [y, from, to] = [TOP + i * ROW, Math.min(x(1), x(ratio)), Math.max(x(1), x(ratio))];
    return (
      `<text x="${LEFT - 10}" y="${y + 13}" text-anchor="end">${name}</text>` +
      `<rect x="${from}" y="${y + 2}" width="${to - from}" height="${ROW - 7}" fill="${ratio < 1 ? '#c2571a' : '#2a6fb0'}"/>` +
      `<text x="${to + 6}" y="${y + 13}">${ratio.toFixed(ratio < 10 ? 1 : 0)}×</text>`
    );
  });
  return svg(title, LEFT + PLOT + 60, bottom + 30, [...grid, ...rows]);
}

// Okabe and Ito's colours, which most colour-blind readers can tell apart.
const COLOURS = ['#0072b2', '#56b4e9', '#009e73', '#000000', '#d55e00', '#e69f00', '#cc79a7'];
const PANEL = { left: 50, top: 62, width: 330, height: 230, gap: 65 };
const LINE_TICKS = [0.5, 1, 2, 5, 10, 20];

function panel(name, sizes, ratios, left) {
  const bytes = Object.values(sizes);
  const share = (value, range) => Math.log(value / range[0]) / Math.log(range.at(-1) / range[0]);
  const x = (size) => Math.round(left + PANEL.width * share(size, bytes));
  const y = (ratio) => Math.round(PANEL.top + PANEL.height * (1 - share(ratio, LINE_TICKS)));
  return [
    `<text x="${left}" y="${PANEL.top - 12}" font-weight="bold">${name}</text>`,
    ...LINE_TICKS.map(
      (tick) =>
        `<path d="M${left} ${y(tick)}h${PANEL.width}" stroke="${tick === 1 ? '#555' : '#ddd'}"/>` +
        `<text x="${left - 8}" y="${y(tick) + 4}" text-anchor="end">${tick}×</text>`,
    ),
    ...Object.entries(sizes).map(
      ([label, size]) =>
        `<text x="${x(size)}" y="${PANEL.top + PANEL.height + 18}" text-anchor="middle" font-size="11">${label}</text>`,
    ),
    ...Object.values(ratios).map((row, i) => {
      const points = row.map((ratio, j) => `${x(bytes[j])},${y(ratio)}`).join(' ');
      return `<polyline points="${points}" fill="none" stroke="${COLOURS[i]}" stroke-width="2"/>`;
    }),
  ];
}

/** An SVG of ratio against size, on logarithmic scales: a panel for each sweep, and a line for each of its rows. */
export function lineChart(title, sweeps) {
  const leftOf = (i) => PANEL.left + i * (PANEL.width + PANEL.gap);
  const panels = Object.entries(sweeps).flatMap(([name, { sizes, ratios }], i) =>
    panel(name, sizes, ratios, leftOf(i)),
  );
  const top = PANEL.top + PANEL.height + 46;
  const legend = Object.keys(Object.values(sweeps)[0].ratios).map((name, i) => {
    const [x, y] = [PANEL.left + (i % 4) * 180, top + Math.floor(i / 4) * 20];
    return `<path d="M${x} ${y - 4}h18" stroke="${COLOURS[i]}" stroke-width="3"/><text x="${x + 24}" y="${y}">${name}</text>`;
  });
  return svg(title, leftOf(Object.keys(sweeps).length) - 30, top + 36, [...panels, ...legend]);
}
