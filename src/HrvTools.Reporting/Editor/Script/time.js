/**
 * Seconds with a point or a comma, or h:mm:ss. NaN for anything else.
 * @param {string} text
 */
export function parseTime(text) {
    const parts = text.trim().replace(",", ".").split(":");
    const isTime = [1, 3].includes(parts.length) && parts.every((part) => /^-?\d*\.?\d+(e-?\d+)?$/i.test(part));
    return isTime ? parts.reduce((seconds, part) => 60 * seconds + Number(part), 0) : NaN;
}

/**
 * Seconds within the first hour, and h:mm:ss after it.
 * @param {number} time
 */
export function formatTime(time, decimals = 3) {
    const seconds = Number(time.toFixed(decimals));
    if (seconds < 3600) {
        return `${seconds} s`;
    }
    const minutes = String(Math.floor(seconds / 60) % 60).padStart(2, "0");
    const rest = Number((seconds % 60).toFixed(decimals));
    return `${Math.floor(seconds / 3600)}:${minutes}:${rest < 10 ? "0" : ""}${rest}`;
}
