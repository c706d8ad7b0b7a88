/** @import { Axis } from "./axis.js" */
/** @import { Beat, Row } from "./types.js" */

export const actions = /** @type {const} */ (["Exclude", "Delete", "Label", "Add"]);

/** A beat that is put back closer than this to where it was deleted has not moved. */
export const leastMove = 0.0011;

/** Rows placed on the beats by the rules of EditPlan.cs, so that the page shows what Edit-RRSeries will do. */
export class Plan {
    /** @type {Map<number, Row>} */
    byBeat = new Map();

    /** @type {Map<number, Row>} */
    excluded = new Map();

    /** @type {Map<number, Row[]>} By the beat that they come before. */
    added = new Map();

    /** @type {Set<Row>} */
    misfits = new Set();

    /** @type {[Row, Row][]} */
    conflicts = [];

    /**
     * @param {Axis} axis
     * @param {Row[]} rows
     */
    constructor(axis, rows) {
        this.axis = axis;
        const inOrder = rows.toSorted(
            (a, b) => actions.indexOf(a.action) - actions.indexOf(b.action) || a.time - b.time,
        );
        for (const row of inOrder) {
            const fits =
                row.action === "Exclude"
                    ? this.#exclude(row)
                    : row.action === "Add"
                      ? this.#add(row)
                      : this.#decide(row);
            if (!fits) {
                this.misfits.add(row);
            }
        }
    }

    /** @param {number} beat */
    deletes(beat) {
        return this.byBeat.get(beat)?.action === "Delete";
    }

    /** The beats after the edits, as SeriesEditor.cs makes them. */
    apply() {
        const { axis } = this;
        const { labels, flagged } = axis.recording;
        /** @type {Beat[]} */
        const beats = [];
        let length = NaN;
        for (let next = 0; next <= axis.count; next++) {
            let from = axis.at(next - 1);
            for (const row of this.added.get(next) ?? []) {
                const interval = length + this.#between(from, row.time, next) || 0;
                beats.push({ time: row.time, label: row.label, interval, isFlagged: false, row });
                [from, length] = [row.time, 0];
            }
            length += this.#between(from, axis.at(next), next);
            if (next < axis.count && !this.deletes(next)) {
                const row = this.byBeat.get(next);
                const label = row?.label ?? labels[next].trim();
                beats.push({
                    time: axis.at(next),
                    label,
                    interval: length || 0,
                    isFlagged: !row && next in flagged,
                    row,
                });
                length = 0;
            }
        }
        return beats;
    }

    /**
     * The ms between two times before a beat, or NaN if a gap parts them.
     * @type {(from: number, to: number, next: number) => number}
     */
    #between(from, to, next) {
        const { axis } = this;
        if (!axis.endsInterval(next)) {
            return this.added.has(next) && to - from <= axis.recording.bridges[next] ? 1000 * (to - from) : NaN;
        }
        const share = (to - from) / (axis.at(next) - axis.at(next - 1));
        return this.excluded.has(next) ? NaN : share * axis.recording.intervals[next];
    }

    /** @param {Row} row */
    #exclude(row) {
        const intervals = this.axis.intervalsOf(row);
        for (const interval of intervals) {
            this.excluded.set(interval, row);
        }
        return intervals.length > 0;
    }

    /** @param {Row} row */
    #decide(row) {
        const beats = this.axis.beatsOf(row);
        for (const beat of beats) {
            // A deletion joins both intervals of its beat, while a label needs only one of them to stay.
            const exclusions = this.axis.sides(beat).map((side) => this.excluded.get(side));
            const isLost = row.action === "Delete" || exclusions.every(Boolean);
            const rival = this.byBeat.get(beat) ?? (isLost ? exclusions.find(Boolean) : undefined);
            if (rival) {
                this.conflicts.push([row, rival]);
            } else {
                this.byBeat.set(beat, row);
            }
        }
        return beats.length > 0;
    }

    /** @param {Row} row */
    #add(row) {
        const { axis } = this;
        const next = axis.firstFrom(row.time);
        const isTaken = [next - 1, next].some((beat) =>
            this.deletes(beat)
                ? Math.abs(row.time - axis.at(beat)) < leastMove
                : axis.areOneBeat(row.time, axis.at(beat)),
        );
        if (isTaken || row.end !== undefined || row.time < axis.recording.from || row.time > axis.recording.to) {
            return false;
        }
        const others = this.added.get(next) ?? [];
        const rival =
            this.exclusionBefore(next) ??
            others.find((other) => axis.areOneBeat(row.time, other.time) || axis.areOneBeat(other.time, row.time));
        if (rival) {
            this.conflicts.push([row, rival]);
        } else {
            this.added.set(next, [...others, row]);
        }
        return true;
    }

    /**
     * A gap is excluded if one stretch takes the intervals on both of its sides.
     * @param {number} next
     */
    exclusionBefore(next) {
        const [before, own, after] = [next - 1, next, next + 1].map((beat) => this.excluded.get(beat));
        return this.axis.endsInterval(next) ? own : before === after ? before : undefined;
    }
}
