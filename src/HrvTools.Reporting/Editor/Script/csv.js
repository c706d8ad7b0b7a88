/** A spreadsheet would run a cell that begins like this, unless it is a number. */
const formula = /^(?![-+]?[\d.,]+$)[=+\-@\t\r]/;

/**
 * Text as spreadsheets and shells save it: UTF-16 with its mark, UTF-8, or else Windows' own.
 * @param {Uint8Array} bytes
 */
export function decoded(bytes) {
    try {
        return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8", { fatal: true }).decode(bytes);
    } catch {
        return new TextDecoder("windows-1252").decode(bytes);
    }
}

/**
 * The filled lines of a table, from its header on. The header shows the delimiter.
 * @param {string} text
 */
export function parseCsv(text) {
    const body = text.replace(/^((#|"?sep=).*\r?\n)+/, "");
    const delimiter = body.match(/[,;\t]/)?.[0] ?? ",";
    const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${delimiter}\\r\\n]*))(${delimiter}|\\r\\n?|\\n|$)`, "g");
    /** @type {string[][]} */
    const lines = [[]];
    for (const [, quoted, bare, end] of body.matchAll(cell)) {
        const value = (quoted?.replaceAll('""', '"') ?? bare).trim();
        lines[lines.length - 1].push(value[0] === "'" && formula.test(value.slice(1)) ? value.slice(1) : value);
        if (end !== delimiter) {
            lines.push([]);
        }
    }
    return lines.filter((line) => line.some(Boolean));
}

/**
 * Quotes only what needs it, since a spreadsheet that expects semicolons would double the quotes.
 * @param {string[][]} lines
 */
export function formatCsv(lines) {
    /** @param {string} value */
    const cell = (value) => {
        const text = formula.test(value) ? `'${value}` : value;
        return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    };
    return `\ufeff${lines.map((line) => `${line.map(cell).join(",")}\r\n`).join("")}`;
}
