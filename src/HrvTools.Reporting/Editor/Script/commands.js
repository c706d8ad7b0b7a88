import { decoded, formatCsv, parseCsv } from "./csv.js";
import {
    acceptDoubt,
    deleteBeat,
    excludeStretch,
    labelBeat,
    overruleDoubt,
    placeBeat,
    restoreStretch,
} from "./edits.js";
import { showLead, stepToBeat, stepToDoubt, travel } from "./navigation.js";
import { writeTable } from "./table.js";
import { Refusal } from "./types.js";

/** @import { Editor } from "./editor.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Beat, Doubt, Row } from "./types.js" */
/** @typedef {{keys: string[], run: (editor: Editor) => void, once?: boolean}} Command */

const nudge = 0.002;

/** @type {(keys: string[], run: Command["run"]) => Command} */
const repeating = (keys, run) => ({ keys, run });

/**
 * A held key or a double click does it only once.
 * @type {(keys: string[], run: Command["run"]) => Command}
 */
const once = (keys, run) => ({ keys, run, once: true });

/** By the names that the buttons of editor.html give. @type {Record<string, Command>} */
export const commands = {
    panLeft: repeating(["ArrowLeft"], ({ sheet: { view } }) => view.pan(-view.span / 5)),
    panRight: repeating(["ArrowRight"], ({ sheet: { view } }) => view.pan(view.span / 5)),
    pageLeft: repeating(["PageUp"], ({ sheet: { view } }) => view.pan(-0.9 * view.span)),
    pageRight: repeating(["PageDown"], ({ sheet: { view } }) => view.pan(0.9 * view.span)),
    start: repeating(["Home"], ({ sheet }) => sheet.view.centre(sheet.recording.from)),
    end: repeating(["End"], ({ sheet }) => sheet.view.centre(sheet.recording.to)),
    zoomIn: repeating(["+", "="], ({ sheet }) => zoom(sheet, 1 / 1.5)),
    zoomOut: repeating(["-"], ({ sheet }) => zoom(sheet, 1.5)),
    taller: repeating(["ArrowUp"], ({ sheet }) => amplify(sheet, 1.5)),
    flatter: repeating(["ArrowDown"], ({ sheet }) => amplify(sheet, 1 / 1.5)),
    previousBeat: repeating(["Shift ArrowLeft"], (editor) => stepToBeat(editor, -1)),
    nextBeat: repeating(["Shift ArrowRight"], (editor) => stepToBeat(editor, 1)),
    previousDoubt: repeating(["k"], (editor) => stepToDoubt(editor, -1)),
    nextDoubt: repeating(["j"], (editor) => stepToDoubt(editor, 1)),
    nextLead: once(["l"], (editor) =>
        showLead(editor, editor.find("[name=lead]", HTMLSelectElement).selectedIndex + 1),
    ),
    goTo: once(["g"], (editor) => editor.find("[name=time]", HTMLInputElement).select()),
    accept: once(["a"], (editor) => decideDoubt(editor, acceptDoubt)),
    overrule: once(["o"], (editor) => decideDoubt(editor, overruleDoubt)),
    add: once(["i", "Insert"], (editor) => addAtSelection(editor)),
    remove: once(["d", "Delete", "Backspace"], (editor) => editor.change(deleteBeat(editor.sheet, seenBeat(editor)))),
    moveLeft: repeating([","], (editor) => place(editor, seenBeat(editor).time - nudge, seenBeat(editor))),
    moveRight: repeating(["."], (editor) => place(editor, seenBeat(editor).time + nudge, seenBeat(editor))),
    ...Object.fromEntries(
        [..."NVSQ"].map((label) => [
            `label${label}`,
            once([label.toLowerCase()], (editor) => editor.change(labelBeat(editor.sheet, seenBeat(editor), label))),
        ]),
    ),
    exclude: once(["x"], (editor) => editor.change(excludeStretch(editor.sheet, seenStretch(editor)))),
    restore: once(["r"], (editor) => editor.change(restoreStretch(editor.sheet, seenStretch(editor)))),
    undo: repeating(["Ctrl z"], (editor) => travel(editor, () => editor.store.undo())),
    redo: repeating(["Ctrl y", "Ctrl Shift z"], (editor) => travel(editor, () => editor.store.redo())),
    download: once(["Ctrl s"], download),
    load: once([], (editor) => editor.find("[name=table]", HTMLInputElement).click()),
};

/** @type {(sheet: Sheet, factor: number) => void} */
function zoom({ view, selection }, factor) {
    view.zoom(factor, selection && view.contains(selection) ? selection.from : undefined);
}

/** @type {(sheet: Sheet, factor: number) => void} */
function amplify(sheet, factor) {
    sheet.gain = Math.max(0.2, Math.min(100, sheet.gain * factor));
}

/**
 * A stretch may be longer than the view, so some of it must show.
 * @param {Editor} editor
 */
function seenStretch(editor) {
    const { selection, view } = editor.sheet;
    if (!selection) {
        throw new Refusal("Click a place first, or mark a stretch with Shift and a drag.");
    }
    const inView = Math.max(selection.from, Math.min(selection.to, view.from + view.span / 2));
    editor.requireSeen({ from: inView, to: inView });
    return selection;
}

/** @param {Editor} editor */
function seenBeat(editor) {
    const { beat } = editor.sheet;
    if (!beat) {
        throw new Refusal("Click a beat first.");
    }
    seenStretch(editor);
    return beat;
}

/** @param {Editor} editor */
export function addAtSelection(editor, snaps = true) {
    const { from, to } = seenStretch(editor);
    if (to > from || editor.sheet.beat) {
        throw new Refusal("Click where the beat is missing first.");
    }
    place(editor, snaps ? editor.sheet.peakNear(from) : from);
}

/** @type {(editor: Editor, time: number, moved?: Beat) => void} */
export function place(editor, time, moved) {
    editor.change(placeBeat(editor.sheet, time, moved));
    editor.sheet.select(editor.sheet.beatTimeNear(time, nudge));
}

/** @type {(editor: Editor, decide: (sheet: Sheet, doubt: Doubt) => Row[]) => void} */
function decideDoubt(editor, decide) {
    const { sheet } = editor;
    const { doubt } = sheet;
    if (!doubt) {
        throw new Refusal("Step to a doubt first.");
    }
    editor.requireSeen({ from: sheet.axis.at(doubt.first), to: sheet.axis.at(doubt.last) });
    const rows = decide(sheet, doubt);
    if (rows.every((row) => sheet.rows.includes(row))) {
        throw new Refusal("Its beats are decided already. Change them one by one, or clear those decisions.");
    }
    editor.change(rows);
    editor.markStep();
    stepToDoubt(editor, 1);
}

/** @param {Editor} editor */
function download(editor) {
    const { store, page } = editor;
    const href = URL.createObjectURL(new Blob([formatCsv(writeTable(store.rows))], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: page.tableName }).click();
    store.markSaved();
    editor.say(`If the browser has put a number in the file's name, rename it to ${page.tableName}.`);
}

/** @type {(editor: Editor, bytes: ArrayBuffer) => void} */
export function loadTable(editor, bytes) {
    editor.store.change(editor.withTable(editor.store.rows, parseCsv(decoded(new Uint8Array(bytes)))));
}
