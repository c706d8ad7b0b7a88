import { listenToControls } from "./controls.js";
import { Editor } from "./editor.js";
import { Lead } from "./lead.js";
import { stepToDoubt } from "./navigation.js";
import { listenToPointer } from "./pointer.js";
import { Sheet } from "./sheet.js";

/** @import { Page } from "./types.js" */

function start() {
    /** @type {Page} */
    const page = JSON.parse(document.querySelector(".editor-page")?.textContent ?? "");
    const packed = document.querySelectorAll(".editor-lead");
    let taken = 0;
    const sheets = page.recordings.map(
        (recording) =>
            new Sheet(
                recording,
                recording.leads.map((info) => new Lead(info, packed[taken++])),
            ),
    );
    const editor = new Editor(/** @type {HTMLElement} */ (document.querySelector(".editor")), page, sheets);
    listenToControls(editor);
    listenToPointer(editor);
    if (editor.sheet.undecided.length > 0) {
        stepToDoubt(editor, 1);
    }
}

start();
