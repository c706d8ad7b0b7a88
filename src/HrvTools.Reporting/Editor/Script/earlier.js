import { Plan } from "./plan.js";
import { merged, singleRows } from "./rows.js";
import { adopted, belongsTo } from "./table.js";
import { Refusal } from "./types.js";

/** @import { Axis } from "./axis.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Row } from "./types.js" */

/**
 * Adds an earlier table's rows to the page's. Those of other recordings are carried as they are.
 * @type {(sheets: Sheet[], rows: Row[], earlier: Row[]) => {rows: Row[], dropped: number, foreign: number}}
 */
export function withEarlier(sheets, rows, earlier) {
    const foreign = earlier.filter((row) => !sheets.some((sheet) => belongsTo(row, sheet.recording)));
    const carried = [...rows.filter((row) => !sheets.some((sheet) => sheet.owns(row))), ...foreign];
    const results = sheets.map((sheet) => {
        const own = earlier.filter((row) => belongsTo(row, sheet.recording));
        if (own.some(({ cells }) => cells.Event && !cells.Fingerprint) && !("Event" in sheet.recording.tags)) {
            throw new Refusal("That table has a column Event, so its times may count from events. It was not loaded.");
        }
        const singles = own.flatMap((row) => singleRows(sheet.axis, adopted(row, sheet.recording)));
        return merged(
            sheet.axis,
            rows.filter((row) => sheet.owns(row)),
            asLabels(sheet.axis, singles),
        );
    });
    return {
        rows: [
            ...results.flatMap((result) => result.rows),
            ...new Map(carried.map((row) => [JSON.stringify(row), row])).values(),
        ],
        dropped: results.reduce((sum, result) => sum + result.dropped, 0),
        foreign: foreign.length,
    };
}

/**
 * A beat that a person added, and that the finder now finds, only needs its label.
 * @type {(axis: Axis, rows: Row[]) => Row[]}
 */
function asLabels(axis, rows) {
    const plan = new Plan(axis, rows);
    /** @param {Row} row */
    const isFound = (row) => {
        const beat = axis.nearest(row.time);
        return (
            row.action === "Add" &&
            row.end === undefined &&
            axis.areOneBeat(row.time, axis.at(beat)) &&
            !plan.deletes(beat)
        );
    };
    return rows.map((row) => (axis.recording.areFound && isFound(row) ? { ...row, action: "Label" } : row));
}
