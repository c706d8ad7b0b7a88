import { actions } from "./plan.js";
import { parseTime } from "./time.js";
import { Refusal } from "./types.js";

/** @import { Recording, Row } from "./types.js" */

const ownHeaders = ["Name", "Action", "Time", "End", "Label", "Fingerprint"];
const nameHeaders = ["name", "file", "filename"];
const subjectHeader = /^((subject|participant|patient)[ _]?(id)?|athlete|animal|recording|id)$/i;
const artefactHeaders = ["Index", "Kind", "Interval", "Expected", "Span"];

/**
 * @param {string[][]} table Its header, and then its lines.
 * @returns {Row[]}
 */
export function readTable([given = [], ...lines]) {
    const headers = given.map(
        (header) => [...ownHeaders, "Duration"].find((own) => own.toLowerCase() === header.toLowerCase()) ?? header,
    );
    if (!headers.includes("Action") || !headers.includes("Time")) {
        throw new Refusal("That is no CSV with the columns Action and Time. Export-HrvReview -Edit reads more forms.");
    }
    if (headers.includes("WindowStart")) {
        throw new Refusal("The times of that table count from the starts of windows, so it was not loaded.");
    }
    return lines.map((line, number) => {
        const named = Object.fromEntries(
            headers.map((header, i) => [header, line[i] ?? ""]).filter((cell) => cell.every(Boolean)),
        );
        const { Action = "", Time = "", End, Duration, Label, ...cells } = named;
        const action = actions.find((known) => known.toLowerCase() === Action.toLowerCase());
        const time = parseTime(Time);
        const end = End ? parseTime(End) : Duration ? time + parseTime(Duration) : undefined;
        const label = action === "Add" ? (Label ?? "N") : action === "Label" ? (Label ?? "none") : "";
        if (
            !action ||
            !((end ?? (action === "Exclude" ? NaN : time)) >= time) ||
            !/^[NLRBaVrFJASEjen/fQ?]?$/.test(label)
        ) {
            throw new Refusal(`Row ${number + 1} of that table is no edit, so nothing was loaded.`);
        }
        return { action, time, end, label, cells };
    });
}

/**
 * Times have four decimals, since a spreadsheet may take a point before three for a sign of thousands.
 * @param {Row[]} rows
 */
export function writeTable(rows) {
    const headers = [...new Set([...ownHeaders, ...rows.flatMap((row) => Object.keys(row.cells))])];
    const lines = rows.map(({ action, time, end, label, cells }) => {
        /** @type {Record<string, string | undefined>} */
        const named = { ...cells, Action: action, Time: time.toFixed(4), End: end?.toFixed(4), Label: label };
        return headers.map((header) => named[header] ?? "");
    });
    return [headers, ...lines];
}

/**
 * A row with no fingerprint goes by its name and tags. One that names nobody is for every recording.
 * @type {(row: Row, recording: Recording) => boolean}
 */
export function belongsTo({ cells }, recording) {
    if (cells.Fingerprint) {
        const [own, given] = [recording.fingerprint, cells.Fingerprint.toLowerCase()].map((text) => text.split("-"));
        return given.some((part, i) => part === own[i]);
    }
    /** @param {string} text */
    const plain = (text) => text.toLowerCase().replace(/^0+(?=\d+$)/, "");
    const names = [recording.name, recording.name.replace(/(?<=.)\.[^.]*$/, "")];
    const tags = new Map(Object.entries(recording.tags).map(([tag, value]) => [plain(tag), [value]]));
    const matches = Object.entries(cells).map(([header, cell]) => {
        const wanted = tags.get(plain(header)) ?? (nameHeaders.includes(plain(header)) ? names : undefined);
        return wanted?.map(plain).includes(plain(cell));
    });
    const namesOther = Object.entries(cells).some(
        ([header, cell]) => subjectHeader.test(header) && !names.map(plain).includes(plain(cell)),
    );
    return !matches.includes(false) && (matches.includes(true) || !namesOther);
}

/**
 * The row as one of this recording's own. A person's further columns stay, and those of Get-RRArtifact go.
 * @type {(row: Row, recording: Recording) => Row}
 */
export function adopted(row, { name, fingerprint }) {
    const kept = Object.entries(row.cells).filter(([header]) => !artefactHeaders.includes(header));
    return { ...row, cells: { ...Object.fromEntries(kept), Name: name, Fingerprint: fingerprint } };
}
