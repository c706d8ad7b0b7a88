/** @import { Stretch } from "./types.js" */

/** The stretch of a recording that is on the screen. */
export class View {
    from = 0;
    to = 0;
    #whole;
    #usual;

    /**
     * @param {Stretch} whole
     * @param {number} usual The seconds that it shows at first.
     */
    constructor({ from, to }, usual) {
        // The margin keeps the first and the last beat off the edge.
        this.#whole = { from: from - usual / 20, to: to + usual / 20 };
        this.#usual = usual;
        this.#place(this.#whole.from, usual);
    }

    get span() {
        return this.to - this.from;
    }

    /** @param {number} seconds */
    pan(seconds) {
        this.#place(this.from + seconds, this.span);
    }

    /** @param {number} time */
    centre(time) {
        this.#place(time - this.span / 2, this.span);
    }

    /** @param {number} factor */
    zoom(factor, fixed = this.from + this.span / 2) {
        const span = this.#allowed(factor * this.span);
        this.#place(fixed - ((fixed - this.from) * span) / this.span, span);
    }

    /**
     * Centres a stretch, and zooms out if it would not fit.
     * @param {Stretch} stretch
     */
    show({ from, to }) {
        const span = this.#allowed(Math.max(this.span, 1.3 * (to - from)));
        this.#place((from + to - span) / 2, span);
    }

    /** @param {Stretch} stretch */
    contains({ from, to }) {
        return from >= this.from && to <= this.to;
    }

    /** @param {number} span */
    #allowed(span) {
        return Math.min(Math.max(span, this.#usual / 20), 60 * this.#usual, this.#whole.to - this.#whole.from);
    }

    /** @type {(from: number, wanted: number) => void} */
    #place(from, wanted) {
        const span = this.#allowed(wanted);
        this.from = Math.max(this.#whole.from, Math.min(from, this.#whole.to - span));
        this.to = this.from + span;
    }
}
