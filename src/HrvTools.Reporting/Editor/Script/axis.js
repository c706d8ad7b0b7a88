/** @import { Recording, Row } from "./types.js" */

const reach = 0.05;
const foundReach = 0.12;
const reachShare = 0.25;
const rounding = 1e-6;

/**
 * The first of some rising values that is at least a time.
 * @param {number} count
 * @param {(index: number) => number} valueAt
 * @param {number} time
 */
export function firstAtLeast(count, valueAt, time) {
    let [low, high] = [0, count];
    while (low < high) {
        const middle = (low + high) >> 1;
        [low, high] = valueAt(middle) < time ? [middle + 1, high] : [low, middle];
    }
    return low;
}

/** @type {(first: number, end: number) => number[]} */
export const range = (first, end) => Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i);

/** Which beats a time stands for, by the rules of BeatAxis.cs. An interval goes by the beat that ends it. */
export class Axis {
    /** @param {Recording} recording */
    constructor(recording) {
        this.recording = recording;
        this.count = recording.times.length;
    }

    /** @param {number} beat */
    at(beat) {
        return this.recording.times[beat] ?? (beat < 0 ? -Infinity : Infinity);
    }

    /** @param {number} beat */
    endsInterval(beat) {
        return this.recording.intervals[beat] > 0;
    }

    /** @param {number} beat */
    sides(beat) {
        return [beat, beat + 1].filter((side) => this.endsInterval(side));
    }

    /** @param {number} time */
    firstFrom(time) {
        return firstAtLeast(this.count, (beat) => this.recording.times[beat], time);
    }

    /** @param {number} time */
    nearest(time) {
        const next = this.firstFrom(time);
        return time - this.at(next - 1) < this.at(next) - time ? next - 1 : next;
    }

    /** @type {(time: number, other: number) => boolean} */
    areOneBeat(time, other) {
        const longest = Math.max(...this.sides(this.nearest(time)).map((side) => this.recording.intervals[side]));
        const most = Math.min(this.recording.areFound ? foundReach : reach, (reachShare * longest) / 1000);
        return Math.abs(time - other) <= most + rounding;
    }

    /** @param {number} time */
    snap(time) {
        const beat = this.at(this.nearest(time));
        return this.areOneBeat(time, beat) ? beat : time;
    }

    /** @param {Row} row */
    beatsOf({ time, end = time }) {
        return range(this.firstFrom(this.snap(time) - rounding), this.firstFrom(this.snap(end) + rounding));
    }

    /** @param {Row} row */
    intervalsOf({ time, end = time }) {
        const beats = range(this.firstFrom(this.snap(time) - rounding), this.firstFrom(this.snap(end) - rounding) + 1);
        return beats.filter((beat) => this.endsInterval(beat));
    }

    /**
     * Whether all of a row lies on this page, which may show only a part of its recording.
     * @param {Row} row
     */
    holds({ time, end = time }) {
        return this.snap(time) >= this.recording.from && this.snap(end) <= this.recording.to;
    }
}
