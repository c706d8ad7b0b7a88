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

const heading = [...document.querySelectorAll(".sortable th")].find((cell) => cell.textContent.startsWith("RMSSD"));
const afterClick = () => {
    heading?.querySelector("button").click();
    const rows = [...document.querySelectorAll(".sortable tbody tr")];
    return rows.map((row) => Number(row.cells[heading.cellIndex].dataset.value));
};

// Steps through the doubtful beats as a reader does, giving each the same answer, and reads what is downloaded.
function review(answer) {
    const section = document.querySelector(".review.reviewing");
    if (!section) {
        return null;
    }
    const doubts = [...section.querySelectorAll(".doubt")];
    doubts.forEach(() => section.querySelector("[data-step='-1']").click());
    const seen = doubts.map(() => {
        const visible = doubts.filter((doubt) => doubt.offsetHeight > 0).map((doubt) => doubts.indexOf(doubt));
        answer(section);
        return visible.join();
    });
    let table;
    HTMLAnchorElement.prototype.click = function () {
        const request = new XMLHttpRequest();
        request.open("GET", this.href, false);
        request.send();
        table = request.responseText;
    };
    section.querySelector(".download").click();
    return { seen, table };
}

const rowsOf = (selector) => [...document.querySelectorAll(selector)]
    .map((row) => ({ index: row.dataset.index, cells: [...row.cells].map((cell) => cell.textContent.trim()) }));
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
    accepted: review((section) => section.querySelector("[data-decision=accept]").click()),
    overruled: review((section) => section.dispatchEvent(new KeyboardEvent("keydown", { key: "o" }))),
    main: rowsOf(".main tbody tr"),
    hours: rowsOf(".hourly tbody tr"),
    dayAndNight: rowsOf(".day-night tbody tr"),
    ticks: [...document.querySelectorAll(".quality text")].map((text) => text.textContent),
    headings: [...document.querySelectorAll("h1, h2")].map((element) => element.textContent),
    overflows: document.documentElement.scrollWidth > window.innerWidth,
}));
