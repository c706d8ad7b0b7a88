import { colours } from "./canvas.js";

/** @import { Surface } from "./canvas.js" */
/** @import { Sheet } from "./sheet.js" */

/**
 * Shades the gaps, the exclusions and the doubts.
 * @type {(surface: Surface, sheet: Sheet) => void}
 */
export function shadeStretches(surface, sheet) {
    const { beats, recording, axis, plan } = sheet;
    const last = sheet.firstFrom(surface.to);
    for (let i = sheet.firstFrom(surface.from); i <= last; i++) {
        if (!beats[i]?.interval) {
            const to = beats[i]?.time ?? recording.to;
            const colour = plan.excluded.has(axis.firstFrom(to)) ? colours.excluded : colours.gap;
            surface.shade(beats[i - 1]?.time ?? recording.from, to, colour);
        }
    }
    const undecided = new Set(sheet.undecided);
    for (const doubt of recording.doubts.filter(
        ({ first, last }) => axis.at(last) >= surface.from && axis.at(first - 1) <= surface.to,
    )) {
        const { from, to } = sheet.stretchOf(doubt);
        const margin = 3 * recording.peakWidth;
        const isAboutBeats = doubt.action === "Label" || doubt.action === "Delete";
        const shaded = isAboutBeats ? [axis.at(doubt.first) - margin, to + margin] : [from, to];
        surface.shade(shaded[0], shaded[1], undecided.has(doubt) ? colours.doubt : colours.decided);
    }
}
