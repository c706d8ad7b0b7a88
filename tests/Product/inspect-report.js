// Runs inside a report. Its last value is what it finds, for Report.Tests.ps1.
const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
const faults = [];
for (const chart of document.querySelectorAll("figure > svg")) {
    const frame = chart.getBoundingClientRect();
    const title = chart.querySelector("title").textContent;
    const texts = [...chart.querySelectorAll("text")].map((text) => ({
        words: text.textContent,
        box: text.getBoundingClientRect(),
    }));
    texts.forEach(({ words, box }, i) => {
        if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) {
            faults.push(`${title}: '${words}' is clipped`);
        }
        for (const other of texts.slice(i + 1).filter((one) => overlap(box, one.box))) {
            faults.push(`${title}: '${words}' overlaps '${other.words}'`);
        }
    });
}

const heading = [...document.querySelectorAll(".sortable th")].find((cell) => cell.textContent.startsWith("RMSSD"));
const afterClick = () => {
    heading?.querySelector("button").click();
    const rows = [...document.querySelectorAll(".sortable tbody tr")];
    return rows.map((row) => Number(row.cells[heading.cellIndex].dataset.value));
};

const rowsOf = (selector) =>
    [...document.querySelectorAll(selector)].map((row) => ({
        index: row.dataset.index,
        cells: [...row.cells].map((cell) => cell.textContent.trim()),
    }));
const ids = [...document.querySelectorAll("[id]")].map((element) => element.id);
({
    faults,
    charts: document.querySelectorAll("figure > svg").length,
    ascending: afterClick(),
    descending: afterClick(),
    repeatedIds: ids.length - new Set(ids).size,
    outside:
        document.querySelectorAll("[src], link, [href]:not([href^='#'], [href^='data:'])").length +
        performance.getEntriesByType("resource").length,
    injected: document.querySelectorAll("b").length,
    main: rowsOf(".main tbody tr"),
    hours: rowsOf(".hourly tbody tr"),
    dayAndNight: rowsOf(".day-night tbody tr"),
    ticks: [...document.querySelectorAll(".quality text")].map((text) => text.textContent),
    headings: [...document.querySelectorAll("h1, h2")].map((element) => element.textContent),
    overflows: document.documentElement.scrollWidth > window.innerWidth,
});
