import { Axis, firstAtLeast, range } from "./axis.js";
import { indicesOf, isNormal } from "./indices.js";
import { beatNear } from "./peak.js";
import { Plan } from "./plan.js";
import { View } from "./view.js";

/** @import { Lead } from "./lead.js" */
/** @import { Doubt, Recording, Row, Stretch } from "./types.js" */

const waveformSeconds = 10;
const tachogramSeconds = 40;
const sameTime = 1e-4;

/** One recording: its beats after the edits, and what is shown and selected of it. */
export class Sheet {
    /** @type {Row[]} */
    rows = [];

    /** @type {Stretch | undefined} A single time has no length. */
    selection;
    gain = 1;

    /**
     * @param {Recording} recording
     * @param {Lead[]} leads
     */
    constructor(recording, leads) {
        this.recording = recording;
        this.leads = leads;
        this.lead = leads.at(0);
        this.axis = new Axis(recording);
        this.view = new View(recording, recording.timeScale * (this.lead ? waveformSeconds : tachogramSeconds));
        this.plan = new Plan(this.axis, []);
        this.beats = this.plan.apply();
        this.before = indicesOf(this.beats);
        this.undecided = recording.doubts;
    }

    /** The selected beat, if one is. */
    get beat() {
        const { from, to } = this.selection ?? { from: NaN, to: NaN };
        const beat = this.beats[this.firstFrom(from - sameTime)];
        return from === to && beat?.time <= from + sameTime ? beat : undefined;
    }

    /** The doubt in which the selected time lies, if any. */
    get doubt() {
        const { from, to } = this.selection ?? { from: NaN, to: NaN };
        const next = this.axis.firstFrom(from - sameTime);
        return from === to ? this.recording.doubts.find(({ first, last }) => next >= first && next <= last) : undefined;
    }

    /** @param {Row} row */
    owns(row) {
        return row.cells.Fingerprint === this.recording.fingerprint;
    }

    /** @param {Row[]} all The rows of every recording. */
    update(all) {
        const rows = all.filter((row) => this.owns(row));
        if (rows.length !== this.rows.length || rows.some((row, i) => row !== this.rows[i])) {
            this.rows = rows;
            this.plan = new Plan(this.axis, rows);
            this.beats = this.plan.apply();
            this.undecided = this.recording.doubts.filter((doubt) => !this.#isDecided(doubt));
        }
    }

    /** @param {number} time */
    firstFrom(time) {
        return firstAtLeast(this.beats.length, (i) => this.beats[i].time, time);
    }

    /**
     * The nearest beat within some seconds, or else the time itself.
     * @type {(time: number, within: number) => number}
     */
    beatTimeNear(time, within) {
        const next = this.firstFrom(time);
        const near = this.beats.slice(Math.max(0, next - 1), next + 1).map((beat) => beat.time);
        const [nearest] = near.sort((a, b) => Math.abs(a - time) - Math.abs(b - time));
        return Math.abs(nearest - time) <= within ? nearest : time;
    }

    /** @param {number} from */
    select(from, to = from) {
        this.selection = { from: Math.min(from, to), to: Math.max(from, to) };
    }

    /**
     * From the beat before a doubt to its last.
     * @param {Doubt} doubt
     */
    stretchOf({ first, last }) {
        return { from: this.axis.at(first - 1), to: this.axis.at(last) };
    }

    /** @param {number} time */
    peakNear(time) {
        const { lead } = this;
        const next = this.firstFrom(time);
        const neighbours = this.beats
            .slice(Math.max(0, next - 4), next + 4)
            .filter((beat) => isNormal(beat.label) && beat.row?.action !== "Add" && beat !== this.beat)
            .map((beat) => beat.time)
            .filter((near) => lead?.has({ from: near, to: near }));
        return lead ? beatNear(lead, time, this.recording.peakWidth, neighbours) : time;
    }

    /** @param {Doubt} doubt */
    #isDecided({ first, last, action }) {
        const { plan } = this;
        const touched = range(first, last + 1).map(
            (beat) => plan.byBeat.has(beat) || plan.excluded.has(beat) || plan.added.has(beat),
        );

        // A run of abnormal beats waits for each of them. Any one decision may mend a fault of timing.
        const isRun = action === "Label" && last > first;
        return isRun
            ? touched.every(Boolean)
            : touched.some(Boolean) || plan.deletes(first - 1) || plan.deletes(last + 1);
    }
}
