/** The mark makes spreadsheets read it as UTF-8. */
export function csvOf(rows: (string | number)[][]): string {
  const field = (value: string | number): string => {
    const text = String(value);
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `\ufeff${rows.map((row) => `${row.map(field).join(",")}\n`).join("")}`;
}

/** An apostrophe keeps a spreadsheet from taking a user's text for a formula, a number or a date. */
export function asText(text: string): string {
  const isDate = /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[ /-]?\d/i.test(text);
  return isDate || /^([\s=+\-@\d.($€£＝＋－＠]|(true|false)$)/i.test(text) ? `'${text}` : text;
}
