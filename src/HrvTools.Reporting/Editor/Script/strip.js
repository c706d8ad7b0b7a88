import { range } from "./axis.js";
import { colours, rangeOf, Surface } from "./canvas.js";
import { isNormal } from "./indices.js";
import { shadeStretches } from "./shading.js";

/** @import { Lead } from "./lead.js" */
/** @import { Sheet } from "./sheet.js" */

/** The band at the top holds the labels, the intervals and the events. */
export const bandHeight = 54;
const mostScaled = 8000;

/**
 * The stretch in view: its waveform, or else its intervals.
 * @type {(canvas: HTMLCanvasElement, sheet: Sheet) => void}
 */
export function drawStrip(canvas, sheet) {
    const surface = new Surface(canvas, sheet.view);
    surface.timeAxis();
    shadeStretches(surface, sheet);
    if (sheet.selection) {
        const { from, to } = sheet.selection;
        const margin = from === to ? ((sheet.beat ? 7 : 1.5) * sheet.view.span) / surface.width : 0;
        surface.shade(from - margin, to + margin, colours.selection);
    }
    drawEvents(surface, sheet);
    const first = Math.max(0, sheet.firstFrom(surface.from) - 1);
    const end = Math.min(sheet.beats.length, sheet.firstFrom(surface.to) + 1);
    const heightOf = sheet.lead ? drawWaveform(surface, sheet, sheet.lead) : drawIntervals(surface, sheet, first, end);
    drawBeats(surface, sheet, range(first, end), heightOf);
}

/** @type {(surface: Surface, sheet: Sheet, values: Float64Array, unit: string) => (value: number) => number} */
function scaleFor(surface, { gain }, values, unit) {
    const [low, high] = rangeOf(values, 0);
    const [middle] = rangeOf(values, 0.499);
    return surface.valueAxis(middle + (low - middle) / gain, middle + (high - middle) / gain, unit, bandHeight + 6);
}

/** @type {(surface: Surface, sheet: Sheet, lead: Lead) => (beat: number) => number} */
function drawWaveform(surface, sheet, lead) {
    const [first, end] = [Math.floor(lead.indexAt(surface.from)), Math.ceil(lead.indexAt(surface.to)) + 1];
    const samples = new Float64Array(end - first).map((_, i) => lead.at(first + i));
    const stride = Math.ceil(samples.length / mostScaled);
    const y = scaleFor(
        surface,
        sheet,
        samples.filter((_, i) => i % stride === 0),
        lead.info.unit,
    );
    surface.line(
        0,
        samples.length,
        (i) => lead.timeOf(first + i),
        (i) => y(samples[i]),
    );
    return (beat) => y(lead.at(Math.round(lead.indexAt(sheet.beats[beat].time))));
}

/** @type {(surface: Surface, sheet: Sheet, first: number, end: number) => (beat: number) => number} */
function drawIntervals(surface, sheet, first, end) {
    /** @param {number} beat */
    const interval = (beat) => sheet.beats[beat].interval || NaN;
    const y = scaleFor(surface, sheet, Float64Array.from(range(first, end), interval), "ms");
    surface.line(
        first,
        end,
        (beat) => sheet.beats[beat].time,
        (beat) => y(interval(beat)),
    );
    return (beat) => y(interval(beat));
}

/**
 * A person's decisions are bold. Where the beats crowd, only those and the abnormal ones keep their letters.
 * @type {(surface: Surface, sheet: Sheet, shown: number[], heightOf: (beat: number) => number) => void}
 */
function drawBeats(surface, { beats, plan, axis }, shown, heightOf) {
    const room = surface.width / shown.length;
    for (const i of shown) {
        const { time, label, interval, row } = beats[i];
        const [x, colour] = [surface.x(time), isNormal(label) ? colours.normal : colours.abnormal];
        if (room > 12 || row || !isNormal(label)) {
            surface.text(
                `${row?.action === "Add" ? "+" : ""}${label}`,
                x,
                15,
                colour,
                "center",
                row ? "bold 15px" : "13px",
            );
            surface.shade(time, time, colour, 20, 36);
        }
        surface.pen.fillStyle = colour;
        if (room > 4) {
            surface.pen.fillRect(x - 2.5, heightOf(i) - 2.5, 5, 5);
        }
        if (interval && room > 18 && x - surface.x(beats[i - 1].time) > 26) {
            surface.text(
                interval.toFixed(0),
                (x + surface.x(beats[i - 1].time)) / 2,
                33,
                colours.faint,
                "center",
                "11px",
            );
        }
    }
    for (const beat of range(axis.firstFrom(surface.from), axis.firstFrom(surface.to)).filter((one) =>
        plan.deletes(one),
    )) {
        surface.text("×", surface.x(axis.at(beat)), 48, colours.abnormal, "center", "bold 18px");
    }
}

/** @type {(surface: Surface, sheet: Sheet) => void} */
function drawEvents(surface, sheet) {
    let free = 0;
    for (const { text, from, to } of sheet.recording.events.filter(
        (one) => one.to >= surface.from && one.from <= surface.to,
    )) {
        surface.shade(from, from, colours.event, 38);
        surface.shade(from, to, colours.event, bandHeight - 2, bandHeight);
        const x = Math.max(surface.x(from) + 4, free);
        if (x <= Math.max(surface.x(to), surface.x(from) + 4)) {
            surface.text(text, x, bandHeight - 5, colours.event, "left");
            free = x + surface.pen.measureText(text).width + 8;
        }
    }
}
