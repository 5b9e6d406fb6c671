const NEWS = [
  'Our café on the market square opens again on Monday.',
  'Crème brûlée is back on the menu, at 4 €. The full price list is attached.',
];

const PRICES = Buffer.from('Dish,Price\r\nCrème brûlée,4 €\r\nCafé au lait,3 €\r\n');

const escapeHtml = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** The message for one `{ name, address }`. */
export function newsletterFor(to) {
  const paragraphs = [`Dear ${to.name || 'reader'},`, ...NEWS];
  return {
    from: 'The Café <news@example.com>',
    to,
    subject: to.name ? `News from the café for ${to.name}` : 'News from the café',
    list: { unsubscribe: `https://example.com/leave?address=${encodeURIComponent(to.address)}` },
    text: paragraphs.join('\n\n'),
    html: paragraphs.map((text) => `<p>${escapeHtml(text)}</p>`).join('\n'),
    attachments: [{ filename: 'prices.csv', contentType: 'text/csv; charset=utf-8', content: PRICES }],
  };
}
