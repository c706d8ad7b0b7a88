import { Plan } from "./plan.js";

/** @import { Axis } from "./axis.js" */
/** @import { Row } from "./types.js" */

const farthestMove = 0.5;

/**
 * A time as the table holds it.
 * @param {number} time
 */
export const written = (time) => Number(time.toFixed(4));

/**
 * Turns a row about many beats into one for each, so that each can be changed alone.
 * @type {(axis: Axis, row: Row) => Row[]}
 */
export function singleRows(axis, row) {
    /** @type {(time: number) => Row} */
    const at = (time) => ({ ...row, time: written(time), end: undefined });
    if (row.action === "Exclude" || !axis.holds(row)) {
        return [row];
    }
    if (row.action === "Add" && row.end === undefined) {
        return [at(row.time)];
    }
    const times =
        row.action === "Add"
            ? axis.intervalsOf(row).flatMap((beat) => fillings(axis, beat))
            : axis.beatsOf(row).map((beat) => axis.at(beat));
    return times.length > 0 ? times.map((time) => at(time)) : [row];
}

/**
 * Where the rhythm suggests beats in a long interval.
 * @type {(axis: Axis, beat: number) => number[]}
 */
function fillings(axis, beat) {
    const parts = axis.recording.parts[beat] ?? 1;
    const [from, to] = [axis.at(beat - 1), axis.at(beat)];
    return Array.from({ length: parts - 1 }, (_, i) => from + ((to - from) * (i + 1)) / parts);
}

/** @param {Row} row */
const keyOf = (row) => [row.action, written(row.time), row.end && written(row.end), row.label].join();

/**
 * Joins two lists of rows into one with no repeat and no conflict. The first list wins.
 * @type {(axis: Axis, winners: Row[], others: Row[]) => {rows: Row[], dropped: number}}
 */
export function merged(axis, winners, others) {
    const wins = new Set(winners);
    const all = [...new Map([...others, ...winners].map((row) => [keyOf(row), row])).values()];
    let rows = all;
    for (let plan = new Plan(axis, rows); plan.conflicts.length > 0; plan = new Plan(axis, rows)) {
        const losers = new Set(plan.conflicts.map(([row, rival]) => (wins.has(row) && !wins.has(rival) ? rival : row)));
        rows = rows.filter((row) => !losers.has(row));
    }

    // A moved beat that has lost its deletion would fall on the beat that it replaced.
    const known = new Set([winners, others].flatMap((list) => [...new Plan(axis, list).misfits]));
    const { misfits } = new Plan(axis, rows);
    rows = rows.filter((row) => known.has(row) || !misfits.has(row));
    return { rows, dropped: all.length - rows.length };
}

/**
 * The rows as a person sees them: a beat that is deleted, and added close by, was moved.
 * @type {(plan: Plan, rows: Row[]) => Row[][]}
 */
export function decisionsOf(plan, rows) {
    /** @param {Row} row */
    const leader = (row) => {
        const beat = plan.axis.nearest(row.time);
        const isClose = Math.abs(row.time - plan.axis.at(beat)) < farthestMove * plan.axis.recording.timeScale;
        return (row.action === "Add" && isClose && plan.deletes(beat) && plan.byBeat.get(beat)) || row;
    };
    /** @type {Map<Row, Row[]>} */
    const groups = new Map();
    for (const row of rows) {
        const first = leader(row);
        groups.set(first, [...new Set([first, ...(groups.get(first) ?? []), row])]);
    }
    return [...groups.values()].sort((a, b) => a[0].time - b[0].time);
}
