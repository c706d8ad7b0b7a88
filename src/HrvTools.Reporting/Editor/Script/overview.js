import { colours, rangeOf, Surface } from "./canvas.js";
import { shadeStretches } from "./shading.js";

/** @import { Sheet } from "./sheet.js" */
/** @import { Beat } from "./types.js" */

/** The tachogram of the whole recording, with the view's place on it. */
export class Overview {
    /** It is drawn once for each edit, and only copied while the view moves. */
    #picture = document.createElement("canvas");

    /** @type {Beat[]} */
    #beats = [];

    /** @param {HTMLCanvasElement} canvas */
    constructor(canvas) {
        this.canvas = canvas;
    }

    /** @param {Sheet} sheet */
    draw(sheet) {
        const surface = new Surface(this.canvas, sheet.recording);
        if (this.#beats !== sheet.beats || this.#picture.width !== this.canvas.width) {
            this.#beats = sheet.beats;
            drawTachogram(new Surface(this.#picture, sheet.recording, surface.width, surface.height), sheet);
        }
        surface.pen.drawImage(this.#picture, 0, 0, surface.width, surface.height);
        const [left, right] = [surface.x(sheet.view.from), surface.x(sheet.view.to)];
        Object.assign(surface.pen, { strokeStyle: colours.normal, lineWidth: 2 });
        surface.pen.strokeRect(left - 1, 1, right - left + 2, surface.height - 2);
    }
}

/** @type {(surface: Surface, sheet: Sheet) => void} */
function drawTachogram(surface, sheet) {
    const { beats } = sheet;
    const intervals = Float64Array.from(beats, (beat) => beat.interval || NaN);
    surface.timeAxis();
    shadeStretches(surface, sheet);
    for (const { from } of sheet.recording.events) {
        surface.shade(from, from, colours.event, 0, 8);
    }
    const y = surface.valueAxis(...rangeOf(intervals, 0.002), "ms", 8);
    surface.line(
        0,
        beats.length,
        (i) => beats[i].time,
        (i) => y(intervals[i]),
    );
}
