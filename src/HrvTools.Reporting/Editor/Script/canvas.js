import { range } from "./axis.js";
import { formatTime } from "./time.js";

/** @import { Stretch } from "./types.js" */

export const colours = {
    ink: "#1a1a1a",
    faint: "#666",
    grid: "#ececec",
    normal: "#0072b2",
    abnormal: "#d55e00",
    event: "#007a5a",
    gap: "#88888838",
    excluded: "#cc79a755",
    doubt: "#e69f0044",
    decided: "#009e7322",
    selection: "#56b4e955",
};

const timeSteps = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400];

/** A canvas whose x is time, cleared and ready to draw on. */
export class Surface {
    /**
     * @param {HTMLCanvasElement} canvas
     * @param {Stretch} stretch
     */
    constructor(canvas, { from, to }, width = canvas.clientWidth, height = canvas.clientHeight) {
        [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
        Object.assign(canvas.dataset, { from, to });
        this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
        this.pen.scale(devicePixelRatio, devicePixelRatio);
        this.pen.lineJoin = "round";
        this.from = from;
        this.to = to;
        this.width = width;
        this.height = height;
    }

    /** @param {number} time */
    x(time) {
        return (this.width * (time - this.from)) / (this.to - this.from);
    }

    /** @type {(from: number, to: number, colour: string, top?: number, bottom?: number) => void} */
    shade(from, to, colour, top = 0, bottom = this.height) {
        const [left, right] = [Math.max(-2, this.x(from)), Math.min(this.width + 2, this.x(to))];
        const widening = Math.max(0, 1 - (right - left));
        this.pen.fillStyle = colour;
        if (right >= left) {
            this.pen.fillRect(left - widening / 2, top, right - left + widening, bottom - top);
        }
    }

    /** @type {(text: string, x: number, y: number, colour?: string, align?: CanvasTextAlign, font?: string) => void} */
    text(text, x, y, colour = colours.faint, align = "center", font = "12px") {
        Object.assign(this.pen, { fillStyle: colour, textAlign: align, font: `${font} Arial, sans-serif` });
        this.pen.fillText(text, x, y);
    }

    timeAxis() {
        const step = timeSteps.find((seconds) => this.x(this.from + seconds) > 80) ?? this.to - this.from;
        for (const tick of range(Math.ceil(this.from / step), Math.floor(this.to / step) + 1)) {
            this.shade(tick * step, tick * step, colours.grid, 0, this.height - 16);
            this.text(formatTime(tick * step), Math.max(12, this.x(tick * step)), this.height - 4);
        }
    }

    /**
     * Draws a scale that holds the values, and gives the function from a value to its y.
     * @type {(low: number, high: number, unit: string, top: number) => (value: number) => number}
     */
    valueAxis(low, high, unit, top) {
        const bottom = this.height - 20;
        const least = (high - low || Math.abs(high) || 1) / Math.max(4, (bottom - top) / 32);
        const power = 10 ** Math.floor(Math.log10(least));
        const step = power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
        const first = Math.floor(low / step);
        const last = Math.max(first + 1, Math.ceil(high / step));
        /** @param {number} value */
        const y = (value) => bottom - ((bottom - top) * (value / step - first)) / (last - first);
        for (const value of range(first, last + 1).map((tick) => tick * step)) {
            this.shade(this.from, this.to, colours.grid, y(value), y(value) + 1);
            this.text(`${Number(value.toPrecision(8))} ${unit}`, 3, y(value) + 4, colours.faint, "left");
        }
        return (value) => Math.max(top - 4, Math.min(bottom + 4, y(value)));
    }

    /**
     * A line through points, which NaN breaks. Of those in one column of pixels it takes the lowest and the highest.
     * @type {(first: number, end: number, timeAt: (i: number) => number, yAt: (i: number) => number) => void}
     */
    line(first, end, timeAt, yAt) {
        const { pen } = this;
        pen.beginPath();
        for (let i = first, isDown = false; i < end; ) {
            const x = this.x(timeAt(i));
            let [low, high] = [yAt(i), yAt(i)];
            for (i++; i < end && !Number.isNaN(low + yAt(i)) && this.x(timeAt(i)) < x + 0.5; i++) {
                [low, high] = [Math.min(low, yAt(i)), Math.max(high, yAt(i))];
            }
            pen[isDown ? "lineTo" : "moveTo"](x, low);
            pen.lineTo(x, high);
            isDown = !Number.isNaN(low);
        }
        pen.strokeStyle = colours.ink;
        pen.stroke();
    }
}

/**
 * The range of the values, less a share at each end.
 * @type {(values: Float64Array, share: number) => [number, number]}
 */
export function rangeOf(values, share) {
    const sorted = values.filter(Number.isFinite).sort();
    const cut = Math.floor(share * sorted.length);
    return [sorted[cut] ?? 0, sorted[sorted.length - 1 - cut] ?? 1];
}
