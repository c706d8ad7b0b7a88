/** @import { Beat } from "./types.js" */

/** @param {string} label */
export const isNormal = (label) => "NLRB".includes(label);

/**
 * RMSSD and the mean rate of all intervals, and then of those between normal beats.
 * @param {Beat[]} beats
 */
export function indicesOf(beats) {
    /** @param {number} i */
    const joinsNormal = (i) => isNormal(beats[i].label) && (beats[i - 1].isFlagged || isNormal(beats[i - 1].label));
    return [() => true, joinsNormal].map((counts) => {
        let [count, sum, pairs, squares, last] = [0, 0, 0, 0, 0];
        for (let i = 1; i < beats.length; i++) {
            const interval = counts(i) ? beats[i].interval : 0;
            count += Math.sign(interval);
            sum += interval;
            if (interval > 0 && last > 0) {
                pairs++;
                squares += (interval - last) ** 2;
            }
            last = interval;
        }
        return [Math.sqrt(squares / pairs), (60000 * count) / sum];
    });
}
