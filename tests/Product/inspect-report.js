// Runs inside a report and writes what it finds into the page, for Report.Tests.ps1 to read back.
const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
const faults = [];
for (const chart of document.querySelectorAll("figure > svg")) {
    const frame = chart.getBoundingClientRect();
    const title = chart.querySelector("title").textContent;
    const texts = [...chart.querySelectorAll("text")]
        .map((text) => ({ words: text.textContent, box: text.getBoundingClientRect() }));
    texts.forEach(({ words, box }, i) => {
        if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) {
            faults.push(`${title}: '${words}' is clipped`);
        }
        texts.slice(i + 1)
            .filter((other) => overlap(box, other.box))
            .forEach((other) => faults.push(`${title}: '${words}' overlaps '${other.words}'`));
    });
}

const heading = [...document.querySelectorAll(".sortable th")].find((cell) => cell.textContent.startsWith("Rmssd"));
const afterClick = () => {
    heading?.querySelector("button").click();
    const rows = [...document.querySelectorAll(".sortable tbody tr")];
    return rows.map((row) => Number(row.cells[heading.cellIndex].dataset.value));
};
const ids = [...document.querySelectorAll("[id]")].map((element) => element.id);
document.body.dataset.findings = encodeURIComponent(JSON.stringify({
    faults,
    charts: document.querySelectorAll("figure > svg").length,
    ascending: afterClick(),
    descending: afterClick(),
    repeatedIds: ids.length - new Set(ids).size,
    outside: document.querySelectorAll("[src], link, [href]:not([href^='#'], [href^='data:'])").length +
        performance.getEntriesByType("resource").length,
    injected: document.querySelectorAll("b").length,
    headings: [...document.querySelectorAll("h1, h2")].map((element) => element.textContent),
    overflows: document.documentElement.scrollWidth > window.innerWidth,
}));
