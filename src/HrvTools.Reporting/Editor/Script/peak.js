import { range } from "./axis.js";

/** @import { Lead } from "./lead.js" */

/** How far from a click a peak is looked for, in widths of a peak. */
const searchWidths = 2.5;

/** A peak that points against its neighbours must be this much sharper than one that points with them. */
const contrary = 2;

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The time of the beat near a click. The neighbours show which way a peak points in this lead, and how far from it the
 * finder puts a beat, so that the new intervals have no false step.
 * @param {Lead} lead
 * @param {number} time
 * @param {number} width Of a peak, in seconds.
 * @param {number[]} neighbours The times of normal beats near it.
 */
export function beatNear(lead, time, width, neighbours) {
    /** @type {(near: number, sign: number) => {time: number, height: number}} */
    const peak = (near, sign) => sharpestPeak(lead, near, width, sign);
    const votes = neighbours.map((near) => Math.sign(peak(near, 1).height - peak(near, -1).height));
    const sign = median(votes) || 1;
    const [usual, other] = [peak(time, sign), peak(time, -sign)];
    if (other.height > (votes.length > 0 ? contrary : 1) * usual.height) {
        return other.time;
    }
    const offset = median(neighbours.map((near) => near - peak(near, sign).time)) ?? 0;
    return usual.height > 0 ? usual.time + offset : time;
}

/**
 * Sharpness is the height above the samples a width to either side, so a drifting baseline has none.
 * @type {(lead: Lead, near: number, width: number, sign: number) => {time: number, height: number}}
 */
function sharpestPeak(lead, near, width, sign) {
    const side = Math.max(1, Math.round(width * lead.info.rate));
    /** @param {number} i */
    const sharpness = (i) => sign * (lead.at(i) - (lead.at(i - side) + lead.at(i + side)) / 2) || 0;
    const [centre, span] = [Math.round(lead.indexAt(near)), Math.round(searchWidths * side)];
    const best = range(centre - span, centre + span + 1).reduce(
        (a, b) => (sharpness(b) > sharpness(a) ? b : a),
        centre,
    );

    // The centre of its upper half is steadier than its top, which may be flat or notched.
    const height = sharpness(best);
    let [weights, moment] = [height / 2, 0];
    for (const step of [-1, 1]) {
        for (let away = step; height > 0 && sharpness(best + away) > height / 2; away += step) {
            const weight = sharpness(best + away) - height / 2;
            [weights, moment] = [weights + weight, moment + weight * away];
        }
    }
    return { time: lead.timeOf(best + (moment / weights || 0)), height };
}
