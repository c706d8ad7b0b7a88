import { indicesOf } from "./indices.js";
import { decisionsOf } from "./rows.js";
import { formatTime } from "./time.js";

/** @import { Editor } from "./editor.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Doubt, Row } from "./types.js" */

/**
 * Writes all that an edit or another recording changes. Text only ever goes in as text.
 * @param {Editor} editor
 */
export function showDecisions(editor) {
    const { sheet, store } = editor;
    const titles = editor.sheets.map(
        ({ recording, undecided }) => `${recording.title}: ${recording.quality}, ${undecided.length} to decide`,
    );
    offer(editor.find("[name=recording]", HTMLSelectElement), titles, editor.sheets.indexOf(sheet));
    const leads = sheet.leads.map((lead) => lead.info.name || "Signal");
    offer(editor.find("[name=lead]", HTMLSelectElement), leads, sheet.lead ? sheet.leads.indexOf(sheet.lead) : 0);
    editor.write(".undecided", `${sheet.undecided.length} of ${sheet.recording.doubts.length} undecided`);

    const [before, after] = [sheet.before, indicesOf(sheet.beats)].map((indices) =>
        indices.flat().map((value) => (Number.isFinite(value) ? value.toFixed(2) : "–")),
    );
    editor.root.querySelectorAll(".effect td").forEach((cell, i) => {
        cell.textContent = `${before[i]} → ${after[i]}`;
    });

    const items = decisionsOf(sheet.plan, sheet.rows).map((rows) => listItem(editor, rows));
    const list = editor.find(".decisions", HTMLElement);
    list.replaceChildren();
    for (const item of items) {
        list.append(item);
    }
    editor.find("[data-command=undo]", HTMLButtonElement).disabled = !store.canUndo;
    editor.find("[data-command=redo]", HTMLButtonElement).disabled = !store.canRedo;
    const risk = store.isKept ? "" : " This browser will not keep them through a reload.";
    editor.write(".unsaved", store.isUnsaved ? `Some decisions are not downloaded yet.${risk}` : "");
}

/** @type {(select: HTMLSelectElement, texts: string[], chosen: number) => void} */
function offer(select, texts, chosen) {
    select.replaceChildren(...texts.map((text, i) => new Option(text, String(i), false, i === chosen)));
    select.parentElement?.toggleAttribute("hidden", texts.length === 0);
}

/** @type {(editor: Editor, rows: Row[]) => HTMLElement} */
function listItem(editor, rows) {
    const { sheet } = editor;
    const [show, clear] = [describeDecision(sheet, rows), "Clear"].map((textContent) =>
        Object.assign(document.createElement("button"), { type: "button", textContent }),
    );
    const { time, end = time } = rows[rows.length - 1];
    show.onclick = () => editor.attempt(() => editor.goTo({ from: time, to: end }));

    // The second click of a double one would land on the next decision.
    clear.onclick = (event) => {
        if (event.detail <= 1) {
            editor.attempt(() => editor.change(sheet.rows.filter((row) => !rows.includes(row))));
            editor.focus();
        }
    };
    const item = document.createElement("li");
    item.append(show, clear);
    return item;
}

/** @type {(sheet: Sheet, rows: Row[]) => string} */
function describeDecision(sheet, [row, moved]) {
    const verbs = { Add: `added ${row.label}`, Delete: "deleted", Label: `labelled ${row.label}`, Exclude: "excluded" };
    const place = formatTime(row.time) + (row.end === undefined ? "" : ` to ${formatTime(row.end)}`);
    const at = sheet.firstFrom(row.time);
    const isAlone = sheet.beats[at]?.row === row && !sheet.beats[at].interval && !sheet.beats[at + 1]?.interval;
    const misfit = sheet.axis.holds(row) ? ", which fits no beat" : ", outside this page";
    const caveat = sheet.plan.misfits.has(row) ? misfit : isAlone ? ", which needs a beat beside it" : "";
    return `${place}: ${moved ? `moved to ${formatTime(moved.time)}` : verbs[row.action]}${caveat}`;
}

/** @param {Sheet} sheet */
export function describeSelection({ selection, beat, doubt }) {
    if (!selection) {
        return "Click a beat, or step to the next doubt.";
    }
    const place = formatTime(selection.from) + (selection.to > selection.from ? ` to ${formatTime(selection.to)}` : "");
    const interval = beat?.interval ? `, after ${beat.interval.toFixed(0)} ms` : "";
    return `${beat ? `The beat ${beat.label} at ` : ""}${place}${interval}. ${doubt ? describeDoubt(doubt) : ""}`;
}

/** @param {Doubt} doubt */
function describeDoubt({ action, label, first, last }) {
    const [these, them] = last > first ? [`These ${last - first + 1} seem`, "them"] : ["It seems", "it"];
    return {
        Delete: `${these} false. Accepting deletes ${them}.`,
        Add: "The shaded stretch seems to lack a beat. Accepting fills it.",
        Label: `${these} abnormal. Accepting labels ${them} ${label}.`,
        Exclude: "The shaded stretch does not fit the rhythm. Accepting excludes it.",
    }[action];
}
