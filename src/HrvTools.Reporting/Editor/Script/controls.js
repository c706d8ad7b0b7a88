import { commands, loadTable } from "./commands.js";
import { goToTyped, showLead } from "./navigation.js";

/** @import { Editor } from "./editor.js" */

/**
 * Connects the keys, the buttons and the fields.
 * @param {Editor} editor
 */
export function listenToControls(editor) {
    (editor.isAlone ? document.documentElement : editor.root).addEventListener("keydown", (event) =>
        pressKey(editor, event),
    );
    for (const button of editor.root.querySelectorAll("button")) {
        const command = commands[button.dataset.command ?? ""];
        button.addEventListener("click", (event) => {
            if (command && !(command.once && event.detail > 1)) {
                editor.attempt(() => command.run(editor));
            }
            if (event.detail > 0 || button.disabled) {
                editor.focus();
            }
        });
    }

    /** @type {(field: HTMLElement, work: () => void) => void} */
    const whenChanged = (field, work) =>
        field.addEventListener("change", () => {
            editor.attempt(work);
            editor.focus();
        });
    const [recording, lead] = ["recording", "lead"].map((name) => editor.find(`[name=${name}]`, HTMLSelectElement));
    whenChanged(lead, () => showLead(editor, lead.selectedIndex));
    whenChanged(recording, () => {
        editor.sheet = editor.sheets[recording.selectedIndex];
        editor.refresh();
    });

    const table = editor.find("[name=table]", HTMLInputElement);
    table.addEventListener("change", async () => {
        const bytes = await table.files?.[0]?.arrayBuffer();
        table.value = "";
        editor.attempt(() => bytes && loadTable(editor, bytes));
    });
    new ResizeObserver(() => editor.redraw()).observe(editor.strip);
}

/** @type {(editor: Editor, event: KeyboardEvent) => void} */
function pressKey(editor, event) {
    const { target, key } = event;
    if (target instanceof HTMLInputElement && key === "Enter") {
        editor.attempt(() => goToTyped(editor, target.value));
        editor.focus();
    }
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement || event.altKey) {
        return;
    }

    // Shift is part of how a sign such as + is typed.
    const plain = `${event.ctrlKey || event.metaKey ? "Ctrl " : ""}`;
    const name = key.length === 1 ? key.toLowerCase() : key;
    const [command] = [`${plain}${event.shiftKey ? "Shift " : ""}${name}`, plain + name].flatMap((keys) =>
        Object.values(commands).filter((one) => one.keys.includes(keys)),
    );

    // A held Enter would click the button that has the focus again and again.
    if (command || (event.repeat && key === "Enter")) {
        event.preventDefault();
    }
    if (command && !(command.once && event.repeat)) {
        editor.attempt(() => command.run(editor));
    }
}
