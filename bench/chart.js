const ROW = 22;
const LEFT = 170;
const PLOT = 560;
const TOP = 46;
const TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100];

/** An SVG of ratios as bars from 1, on a logarithmic scale. */
export function chart(title, bars) {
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
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + PLOT + 60}" height="${bottom + 30}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="24" font-size="14" font-weight="bold">${title}</text>`,
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
