import { withEarlier } from "./earlier.js";
import { Overview } from "./overview.js";
import { describeSelection, showDecisions } from "./panel.js";
import { Store } from "./store.js";
import { drawStrip } from "./strip.js";
import { readTable } from "./table.js";
import { Refusal } from "./types.js";

/** @import { Sheet } from "./sheet.js" */
/** @import { Page, Row, Stretch } from "./types.js" */

/** After a decision has brought up the next doubt, nobody has seen that one for this many ms. */
const glance = 400;

/** Joins the recordings, their rows and the screen. */
export class Editor {
    /** Whether it has the page to itself, or sits in a report. */
    isAlone = document.documentElement.classList.contains("review");
    #isDrawing = false;
    #steppedAt = -Infinity;

    /**
     * @param {HTMLElement} root
     * @param {Page} page
     * @param {Sheet[]} sheets
     */
    constructor(root, page, sheets) {
        this.root = root;
        this.page = page;
        this.sheets = sheets;
        this.sheet = sheets[0];
        this.strip = this.find(".strip", HTMLCanvasElement);
        this.overview = new Overview(this.find(".overview", HTMLCanvasElement));
        const identity = [location.pathname, ...sheets.map((sheet) => sheet.recording.fingerprint)].join();
        /** @type {Row[]} */
        let rows = [];
        for (const table of page.tables) {
            this.attempt(() => {
                rows = this.withTable(rows, table);
            });
        }
        this.store = new Store(identity, rows, () => this.refresh());
        this.write(".command", page.command);
        this.refresh();
    }

    /**
     * @template {Element} T
     * @param {string} selector
     * @param {new () => T} type
     */
    find(selector, type) {
        const element = this.root.querySelector(selector);
        if (!(element instanceof type)) {
            throw new Error(`The page lacks ${selector}.`);
        }
        return element;
    }

    /** @type {(selector: string, text: string) => void} */
    write(selector, text) {
        this.find(selector, HTMLElement).textContent = text;
    }

    /** @param {string} message */
    say(message) {
        this.write("[role=status]", message);
    }

    focus() {
        this.root.focus({ preventScroll: true });
    }

    /**
     * Does what the user asked, or says why not.
     * @param {() => void} work
     */
    attempt(work) {
        this.say("");
        try {
            work();
        } catch (fault) {
            if (!(fault instanceof Refusal)) {
                throw fault;
            }
            this.say(fault.message);
        }
        this.redraw();
    }

    /** @type {(rows: Row[], table: string[][]) => Row[]} */
    withTable(rows, table) {
        const joined = withEarlier(this.sheets, rows, readTable(table));
        const foreign = joined.foreign ? ` ${joined.foreign} are for recordings that are not here, and are kept.` : "";
        const dropped = joined.dropped ? ` ${joined.dropped} gave way to other decisions on the same beats.` : "";
        this.say(`Earlier rows: ${table.length - 1}.${foreign}${dropped}`);
        return joined.rows;
    }

    /** @param {Row[]} rows The new rows of the recording in view. */
    change(rows) {
        this.store.change([
            ...this.store.rows.filter((row) => !this.sheet.owns(row)),
            ...rows.toSorted((a, b) => a.time - b.time),
        ]);
    }

    /** @param {Stretch} stretch */
    goTo(stretch, sheet = this.sheet, shown = stretch) {
        sheet.select(stretch.from, stretch.to);
        sheet.view.show(shown);
        if (sheet !== this.sheet) {
            this.sheet = sheet;
            showDecisions(this);
        }
    }

    markStep() {
        this.#steppedAt = performance.now();
    }

    /** @param {Stretch} stretch */
    requireSeen(stretch) {
        const { view, lead } = this.sheet;
        const { top, bottom } = this.strip.getBoundingClientRect();
        if (!view.contains(stretch) || bottom < 0 || top > innerHeight) {
            throw new Refusal("Bring all of it into view first.");
        }
        if (performance.now() - this.#steppedAt < glance || lead?.has(stretch) === false) {
            throw new Refusal("That came before this beat could be seen, so it did nothing.");
        }
    }

    refresh() {
        for (const sheet of this.sheets) {
            sheet.update(this.store.rows);
        }
        showDecisions(this);
        this.redraw();
    }

    /** Draws at most once a frame. The samples to either side are unpacked too, so that panning does not wait. */
    async redraw() {
        if (this.#isDrawing) {
            return;
        }
        this.#isDrawing = true;
        this.root.ariaBusy = "true";
        await new Promise(requestAnimationFrame);
        while (this.sheet.lead?.has(this.sheet.view) === false) {
            await this.sheet.lead.unpack(this.sheet.view);
        }
        this.#isDrawing = false;
        const { lead, view } = this.sheet;
        this.overview.draw(this.sheet);
        drawStrip(this.strip, this.sheet);
        this.write(".selection", describeSelection(this.sheet));
        this.root.ariaBusy = "false";
        await lead?.unpack({ from: view.from - view.span, to: view.to + view.span });
    }
}
