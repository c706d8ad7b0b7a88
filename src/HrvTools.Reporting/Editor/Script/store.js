/** @import { Row } from "./types.js" */

/** The rows of all recordings, with undo and redo. The browser keeps them, so that they survive a reload. */
export class Store {
    /** @type {Row[][]} */
    #past = [];

    /** @type {Row[][]} */
    #future = [];

    #key;
    #saved;
    #onChange;
    isKept = true;

    /**
     * @param {string} identity What tells this page from others.
     * @param {Row[]} rows The rows that the page was written with.
     * @param {() => void} onChange
     */
    constructor(identity, rows, onChange) {
        this.rows = rows;
        this.#saved = digest(JSON.stringify(rows));
        this.#key = `HrvTools review ${digest(identity)} ${this.#saved}`;
        this.#onChange = onChange;
        this.#recall();
        addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());

        // Otherwise a second tab of the page would overwrite this one's decisions.
        addEventListener("storage", (event) => {
            if (event.key === this.#key) {
                [this.#past, this.#future] = [[], []];
                this.#recall();
                onChange();
            }
        });
    }

    get isUnsaved() {
        return digest(JSON.stringify(this.rows)) !== this.#saved;
    }

    get canUndo() {
        return this.#past.length > 0;
    }

    get canRedo() {
        return this.#future.length > 0;
    }

    /** @param {Row[]} rows */
    change(rows) {
        this.#future = [rows];
        this.redo();
    }

    undo() {
        this.#step(this.#past, this.#future);
    }

    redo() {
        this.#step(this.#future, this.#past);
    }

    markSaved() {
        this.#saved = digest(JSON.stringify(this.rows));
        this.#keep();
    }

    /** @type {(from: Row[][], to: Row[][]) => void} */
    #step(from, to) {
        const rows = from.pop();
        if (rows) {
            to.push(this.rows);
            this.rows = rows;
            this.#keep();
        }
    }

    #keep() {
        try {
            localStorage.setItem(this.#key, JSON.stringify({ rows: this.rows, saved: this.#saved }));
            this.isKept = true;
        } catch {
            this.isKept = false;
        }
        this.#onChange();
    }

    #recall() {
        try {
            const kept = JSON.parse(localStorage.getItem(this.#key) ?? "{}");
            [this.rows, this.#saved] = [kept.rows ?? this.rows, kept.saved ?? this.#saved];
        } catch {
            this.isKept = false;
        }
    }
}

/**
 * The FNV-1a hash.
 * @param {string} text
 */
function digest(text) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) {
        hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    }
    return hash >>> 0;
}
