/**
 * @typedef {object} Page What BeatEditor.cs writes.
 * @property {string} tableName
 * @property {string} command
 * @property {string[][][]} tables Earlier decisions. Each table begins with its header.
 * @property {Recording[]} recordings
 */

/**
 * @typedef {object} Recording What Sheet.cs writes. Times are seconds from its start, and a number stands for a beat.
 * @property {string} title
 * @property {string} name
 * @property {Record<string, string>} tags
 * @property {string} fingerprint
 * @property {string} quality
 * @property {number} from
 * @property {number} to
 * @property {boolean} areFound
 * @property {number} timeScale How long its waves last, as a share of an adult's.
 * @property {number} peakWidth
 * @property {number[]} times
 * @property {number[]} intervals The one before each beat in ms, or 0 for a gap.
 * @property {string} labels
 * @property {Record<number, boolean>} flagged Beats whose label doubts only the interval before them.
 * @property {Record<number, number>} parts How many usual intervals a long one lasts.
 * @property {Record<number, number>} bridges The most seconds between two beats in the gap before a beat.
 * @property {Doubt[]} doubts
 * @property {(Stretch & {text: string})[]} events
 * @property {LeadInfo[]} leads
 */

/** @typedef {{from: number, to: number}} Stretch */
/** @typedef {{name: string, unit: string, rate: number, start: number}} LeadInfo */
/** @typedef {"Exclude" | "Delete" | "Label" | "Add"} Action */
/** @typedef {{first: number, last: number, action: Action, label: string}} Doubt */

/**
 * @typedef {object} Row A row of the table of edits.
 * @property {Action} action
 * @property {number} time
 * @property {number} [end]
 * @property {string} label
 * @property {Record<string, string>} cells Its other columns, such as Name and Fingerprint.
 */

/**
 * @typedef {object} Beat A beat after the edits.
 * @property {number} time
 * @property {string} label
 * @property {number} interval The one before it in ms, or 0 for a gap.
 * @property {boolean} isFlagged
 * @property {Row} [row] The decision that added or labelled it.
 */

/** What the user asked for cannot be done, and the message says why. */
export class Refusal extends Error {}
