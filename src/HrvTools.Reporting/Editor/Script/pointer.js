import { addAtSelection, place } from "./commands.js";
import { bandHeight } from "./strip.js";

/** @import { Editor } from "./editor.js" */
/** @typedef {{move: (event: PointerEvent) => void, drop?: (event: PointerEvent) => void}} Drag */

const gripPixels = 8;
const leastDragPixels = 4;

/**
 * Connects the mouse, a pen or a finger to the two canvases.
 * @param {Editor} editor
 */
export function listenToPointer(editor) {
    const { strip } = editor;
    const overview = editor.overview.canvas;

    /** @param {PointerEvent} event */
    const centre = (event) => {
        const { recording, view } = editor.sheet;
        view.centre(recording.from + ((recording.to - recording.from) * event.offsetX) / overview.clientWidth);
    };
    follow(editor, overview, centre, () => ({ move: centre }));
    follow(
        editor,
        strip,
        (event) => editor.sheet.select(grip(editor, event)),
        (event) => dragOnStrip(editor, event),
    );
    strip.addEventListener("dblclick", (event) => editor.attempt(() => addAtSelection(editor, !event.altKey)));
    strip.addEventListener("wheel", (event) => turnWheel(editor, event), { passive: false });
}

/** @type {(editor: Editor, event: MouseEvent) => number} */
function timeAt({ sheet: { view }, strip }, event) {
    return view.from + (view.span * event.offsetX) / strip.clientWidth;
}

/**
 * The time of the beat under the pointer, or else the pointer's own.
 * @type {(editor: Editor, event: MouseEvent) => number}
 */
function grip(editor, event) {
    const { sheet, strip } = editor;
    return sheet.beatTimeNear(timeAt(editor, event), (gripPixels * sheet.view.span) / strip.clientWidth);
}

/**
 * Only the selected beat, or one that is held by its label, moves. So panning never moves a beat by mistake.
 * @type {(editor: Editor, start: PointerEvent) => Drag}
 */
function dragOnStrip(editor, start) {
    const { sheet } = editor;
    const from = timeAt(editor, start);
    if (start.shiftKey) {
        return { move: (event) => sheet.select(from, timeAt(editor, event)) };
    }
    const held = sheet.beats[sheet.firstFrom(grip(editor, start))];
    if (held?.time !== grip(editor, start) || (held !== sheet.beat && start.offsetY > bandHeight)) {
        return { move: (event) => sheet.view.pan(from - timeAt(editor, event)) };
    }
    return {
        move: (event) => sheet.select(timeAt(editor, event)),
        drop: (event) => {
            const time = timeAt(editor, event);
            sheet.select(held.time);
            editor.requireSeen({ from: time, to: time });
            place(editor, event.altKey ? time : sheet.peakNear(time), held);
        },
    };
}

/**
 * Tells a click from a drag.
 * @type {(editor: Editor, canvas: HTMLElement, click: Drag["move"], begin: (start: PointerEvent) => Drag) => void}
 */
function follow(editor, canvas, click, begin) {
    canvas.onpointerdown = (start) => {
        if (start.button !== 0) {
            return;
        }
        /** @type {Drag | undefined} */
        let drag;
        const stop = () => Object.assign(canvas, { onpointermove: null, onpointerup: null });
        editor.focus();
        canvas.setPointerCapture(start.pointerId);
        canvas.onpointercancel = stop;
        canvas.onpointermove = (event) => {
            drag ??= Math.abs(event.clientX - start.clientX) >= leastDragPixels ? begin(start) : undefined;
            editor.attempt(() => drag?.move(event));
        };
        canvas.onpointerup = (event) => {
            stop();
            editor.attempt(() => (drag ? drag.drop?.(event) : click(event)));
        };
    };
}

/**
 * In a report, the wheel scrolls the page until the editor has been clicked.
 * @type {(editor: Editor, event: WheelEvent) => void}
 */
function turnWheel(editor, event) {
    if (editor.isAlone || editor.root.contains(document.activeElement)) {
        event.preventDefault();
        const { view } = editor.sheet;
        const [across, along] = event.shiftKey ? [event.deltaX + event.deltaY, 0] : [event.deltaX, event.deltaY];
        view.pan((view.span * across) / editor.strip.clientWidth);
        view.zoom(1.002 ** along, timeAt(editor, event));
        editor.redraw();
    }
}
