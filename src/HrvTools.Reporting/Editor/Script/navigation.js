import { showDecisions } from "./panel.js";
import { parseTime } from "./time.js";
import { Refusal } from "./types.js";

/** @import { Editor } from "./editor.js" */

/**
 * Goes on through the other recordings, and then round again.
 * @type {(editor: Editor, direction: 1 | -1) => void}
 */
export function stepToDoubt(editor, direction) {
    const all = editor.sheets.flatMap((sheet, number) => sheet.undecided.map((doubt) => ({ sheet, number, doubt })));
    const here = editor.sheets.indexOf(editor.sheet);
    const now = editor.sheet.selection?.from ?? editor.sheet.view.from;
    const ordered = direction > 0 ? all : all.reverse();
    const next =
        ordered.find(
            ({ sheet, number, doubt }) => direction * (number - here || sheet.axis.at(doubt.first) - now) > 0,
        ) ?? ordered.at(0);
    if (!next) {
        throw new Refusal("No doubt is left undecided.");
    }
    const time = next.sheet.axis.at(next.doubt.first);
    editor.goTo({ from: time, to: time }, next.sheet, next.sheet.stretchOf(next.doubt));
}

/** @type {(editor: Editor, direction: 1 | -1) => void} */
export function stepToBeat({ sheet }, direction) {
    const now = sheet.selection && sheet.view.contains(sheet.selection) ? sheet.selection.from : sheet.view.from;
    const time = sheet.beats[sheet.firstFrom(now + direction * 1e-4) + Math.min(0, direction)]?.time ?? now;
    sheet.select(time);
    if (!sheet.view.contains({ from: time, to: time })) {
        sheet.view.centre(time);
    }
}

/**
 * Goes to a typed time, or marks a typed stretch.
 * @type {(editor: Editor, text: string) => void}
 */
export function goToTyped(editor, text) {
    const { sheet } = editor;
    const [from, to, ...more] = text
        .replace(/\s*s\b/g, "")
        .split(/to|[-–]/)
        .map(parseTime);
    if (more.length > 0 || !(from <= sheet.recording.to && (to ?? from) >= Math.max(from, sheet.recording.from))) {
        throw new Refusal("Give a time within the recording, as seconds or h:mm:ss, or two with 'to' between.");
    }
    const time = to === undefined ? sheet.beatTimeNear(from, sheet.recording.peakWidth * 1.25) : from;
    editor.goTo({ from: time, to: to ?? time });
}

/** @type {(editor: Editor, number: number) => void} */
export function showLead(editor, number) {
    editor.sheet.lead = editor.sheet.leads.at(number % editor.sheet.leads.length);
    showDecisions(editor);
}

/**
 * Undoes or redoes, and shows the place that changed.
 * @type {(editor: Editor, step: () => void) => void}
 */
export function travel(editor, step) {
    const before = editor.store.rows;
    step();
    const [old, now] = [new Set(before), new Set(editor.store.rows)];
    const row = [...before, ...now].find((one) => old.has(one) !== now.has(one));
    const sheet = editor.sheets.find((one) => row && one.owns(row));
    if (row && sheet) {
        editor.goTo({ from: row.time, to: row.end ?? row.time }, sheet);
    }
}
