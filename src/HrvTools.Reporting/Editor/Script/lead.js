import { range } from "./axis.js";

/** @import { LeadInfo, Stretch } from "./types.js" */

const blockLength = 4096;
const mostUnpacked = 2000;

/** The samples that PackedLead.cs wrote. A block is unpacked when it is first wanted. */
export class Lead {
    /** @type {Map<number, Float64Array>} */
    #blocks = new Map();

    /** @type {string[] | undefined} */
    #lines;
    #element;

    /**
     * @param {LeadInfo} info
     * @param {Element} element
     */
    constructor(info, element) {
        this.info = info;
        this.#element = element;
    }

    /** @param {number} time */
    indexAt(time) {
        return (time - this.info.start) * this.info.rate;
    }

    /** @param {number} index */
    timeOf(index) {
        return this.info.start + index / this.info.rate;
    }

    /**
     * NaN for a sample that is missing, or not yet unpacked.
     * @param {number} index
     */
    at(index) {
        return this.#blocks.get(Math.floor(index / blockLength))?.[index % blockLength] ?? NaN;
    }

    /** @param {Stretch} stretch */
    has(stretch) {
        return this.#lacking(stretch).length === 0;
    }

    /** @param {Stretch} stretch */
    async unpack(stretch) {
        if (this.#blocks.size > mostUnpacked) {
            this.#blocks.clear();
        }
        this.#lines ??= this.#element.textContent.trim().split("\n");
        const lines = this.#lines;
        await Promise.all(
            this.#lacking(stretch).map(async (block) => this.#blocks.set(block, await unpacked(lines[block]))),
        );
    }

    /** @param {Stretch} stretch */
    #lacking({ from, to }) {
        const [first, last] = [from, to].map((time) => Math.floor(this.indexAt(time) / blockLength));
        return range(first, last + 1).filter((block) => !this.#blocks.has(block));
    }
}

/** @param {string | undefined} line */
async function unpacked(line) {
    const samples = new Float64Array(blockLength).fill(NaN);
    if (line === undefined) {
        return samples;
    }
    const [offset, step] = line.split(" ", 2).map(Number);
    const text = line.slice(line.lastIndexOf(" ") + 1);
    const packed = new Blob([Uint8Array.from(atob(text), (character) => character.charCodeAt(0))]);
    const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
    let [count, level, code, shift] = [0, 0, 0, 0];
    for (const byte of new Uint8Array(bytes)) {
        code |= (byte & 0x7f) << shift;
        shift += 7;
        if (byte < 0x80) {
            level += code === 0 ? 0 : ((code - 1) >> 1) ^ -((code - 1) & 1);
            samples[count++] = code === 0 ? NaN : offset + step * level;
            [code, shift] = [0, 0];
        }
    }
    return samples;
}
