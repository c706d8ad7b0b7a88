import { range } from "./axis.js";
import { leastMove, Plan } from "./plan.js";
import { merged, singleRows, written } from "./rows.js";
import { adopted } from "./table.js";
import { Refusal } from "./types.js";

/** @import { Sheet } from "./sheet.js" */
/** @import { Action, Beat, Doubt, Row, Stretch } from "./types.js" */

// Each edit gives the sheet's new rows, or refuses. None gives rows that Edit-RRSeries would refuse.

/** @type {(sheet: Sheet, action: Action, time: number, label?: string, end?: number) => Row} */
function newRow(sheet, action, time, label = "", end = undefined) {
    return adopted({ action, time: written(time), end: end && written(end), label, cells: {} }, sheet.recording);
}

/** @type {(sheet: Sheet, fresh: Row[], ...replaced: (Row | undefined)[]) => Row[]} */
function withRows(sheet, fresh, ...replaced) {
    const rows = [...sheet.rows.filter((row) => !replaced.includes(row)), ...fresh];
    const plan = new Plan(sheet.axis, rows);
    if (plan.conflicts.flat().some((row) => row.action === "Exclude")) {
        throw new Refusal("That lies in an excluded stretch, or at its edge. Restore the stretch first.");
    }
    if (plan.conflicts.length > 0 || [...plan.misfits].some((row) => !sheet.plan.misfits.has(row))) {
        throw new Refusal("There is a beat there already, or it lies outside the recording.");
    }
    return rows;
}

/** @type {(sheet: Sheet, beat: Beat) => Row[]} */
function deletion(sheet, beat) {
    return beat.row?.action === "Add" ? [] : [newRow(sheet, "Delete", beat.time)];
}

/** @type {(sheet: Sheet, beat: Beat) => Row[]} */
export function deleteBeat(sheet, beat) {
    return withRows(sheet, deletion(sheet, beat), beat.row);
}

/**
 * Adds a beat, or moves one. A beat that is put where one was deleted brings that one back.
 * @type {(sheet: Sheet, time: number, moved?: Beat) => Row[]}
 */
export function placeBeat(sheet, time, moved) {
    const [home, label] = [sheet.axis.nearest(time), moved?.label || "N"];
    const leaving = moved ? deletion(sheet, moved) : [];
    if (sheet.plan.deletes(home) && Math.abs(written(time) - sheet.axis.at(home)) < leastMove) {
        const isSame = label === (sheet.recording.labels[home].trim() || "N");
        const labelling = isSame ? [] : [newRow(sheet, "Label", sheet.axis.at(home), label)];
        return withRows(sheet, [...leaving, ...labelling], moved?.row, sheet.plan.byBeat.get(home));
    }
    return withRows(sheet, [...leaving, newRow(sheet, "Add", time, label)], moved?.row);
}

/** @type {(sheet: Sheet, beat: Beat, label: string) => Row[]} */
export function labelBeat(sheet, beat, label) {
    return withRows(sheet, [{ ...(beat.row ?? newRow(sheet, "Label", beat.time)), label }], beat.row);
}

/**
 * It replaces the decisions inside it, and takes in a deleted beat at its edge.
 * @type {(sheet: Sheet, intervals: number[]) => Row[]}
 */
function excludeIntervals(sheet, intervals) {
    const { axis, plan } = sheet;
    if (intervals.length === 0) {
        throw new Refusal("That stretch holds no interval.");
    }
    let [first, last] = [intervals[0], intervals[intervals.length - 1]];
    while (plan.deletes(first - 1) && axis.endsInterval(first - 1)) {
        first--;
    }
    while (plan.deletes(last) && axis.endsInterval(last + 1)) {
        last++;
    }
    return merged(axis, [newRow(sheet, "Exclude", axis.at(first), "", axis.at(last))], sheet.rows).rows;
}

/**
 * The intervals that a stretch touches. For a single time, that is the one before or around it.
 * @type {(sheet: Sheet, stretch: Stretch) => number[]}
 */
function touched({ axis }, { from, to }) {
    const last = axis.firstFrom(to - 1e-4);
    return range(Math.min(last, axis.firstFrom(from + 1e-4)), last + 1).filter((beat) => axis.endsInterval(beat));
}

/** @type {(sheet: Sheet, stretch: Stretch) => Row[]} */
export function excludeStretch(sheet, stretch) {
    return excludeIntervals(sheet, touched(sheet, stretch));
}

/**
 * Cuts a stretch out of the exclusions. A single time restores all of the one in which it lies.
 * @type {(sheet: Sheet, stretch: Stretch) => Row[]}
 */
export function restoreStretch(sheet, stretch) {
    const { axis } = sheet;
    const wanted = new Set(touched(sheet, stretch));
    const hit = sheet.rows.filter(
        (row) => row.action === "Exclude" && axis.intervalsOf(row).some((beat) => wanted.has(beat)),
    );
    if (hit.length === 0 || !hit.every((row) => axis.holds(row))) {
        throw new Refusal(hit.length === 0 ? "Nothing is excluded there." : "That exclusion reaches beyond this page.");
    }
    const [first] = wanted;
    const rests = (stretch.from === stretch.to ? [] : hit).flatMap((row) => {
        const left = axis.intervalsOf(row).filter((beat) => !wanted.has(beat));
        const sides = [left.filter((beat) => beat < first), left.filter((beat) => beat > first)];
        return sides
            .filter((side) => side.length > 0)
            .map((side) => ({ ...row, time: written(axis.at(side[0])), end: written(axis.at(side[side.length - 1])) }));
    });
    return [...sheet.rows.filter((row) => !hit.includes(row)), ...rests];
}

/**
 * Takes a doubt's own proposal. What was decided on some of its beats stays.
 * @type {(sheet: Sheet, doubt: Doubt) => Row[]}
 */
export function acceptDoubt(sheet, { first, last, action, label }) {
    const { axis } = sheet;
    if (action === "Exclude") {
        return excludeIntervals(sheet, range(first, last + 1));
    }
    const proposal = singleRows(axis, newRow(sheet, action, axis.at(first), label, axis.at(last)));
    const rows = proposal.map((row) =>
        action === "Add" ? newRow(sheet, action, sheet.peakNear(row.time), label) : row,
    );
    const plan = new Plan(axis, [...sheet.rows, ...rows]);
    if (rows.every((row) => plan.misfits.has(row))) {
        throw new Refusal("There is no room for a beat there.");
    }
    return merged(
        axis,
        sheet.rows,
        rows.filter((row) => !plan.misfits.has(row)),
    ).rows;
}

/** @type {(sheet: Sheet, doubt: Doubt) => Row[]} */
export function overruleDoubt(sheet, doubt) {
    return acceptDoubt(sheet, { ...doubt, action: "Label", label: "N" });
}
