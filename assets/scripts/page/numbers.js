// Numbers as people type them.

/**
 * A comma is a decimal comma. Only "10,000" and its like are read by the reader's language, and
 * with both marks present the last one is the decimal mark.
 * @param {string} typed
 * @param {string} [language]
 * @returns {number} NaN if it is no number
 */
export function parseNumber(typed, language) {
  let text = typed.replace(/[\s'’%]/g, "").replace("−", "-");
  const writesCommas = (1.5).toLocaleString(language).includes(",");
  const hasThousands = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const isLoneComma = /^[^,.]*,[^,.]*$/.test(text);
  if (hasThousands && !(writesCommas && isLoneComma)) text = text.replaceAll(",", "");
  else if (/^[+-]?\d{1,3}(\.\d{3})+,\d*$/.test(text)) text = text.replaceAll(".", "");
  text = text.replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

/**
 * Without the noise of binary fractions: 0.30000000000000004 is 0.3.
 * @param {number} value
 */
export function written(value) {
  return String(Number(value.toPrecision(12)));
}
