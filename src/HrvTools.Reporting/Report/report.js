"use strict";
for (const table of document.querySelectorAll("table.sortable")) {
    const headings = [...table.tHead.rows[0].cells];
    const body = table.tBodies[0];
    headings.forEach((heading, column) => {
        heading.classList.toggle("number", body.rows[0].cells[column].classList.contains("number"));
        heading.addEventListener("click", () => {
            const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
            headings.forEach((other) => other.removeAttribute("aria-sort"));
            heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
            body.append(...[...body.rows].sort((a, b) => compare(a.cells[column], b.cells[column], direction)));
        });
    });
}

// Cells with no value go last in either direction.
function compare(a, b, direction) {
    const [x, y] = [a.dataset.value, b.dataset.value];
    if (x === "" || y === "") {
        return (x === "") - (y === "");
    }
    const isText = x === undefined || y === undefined;
    const order = isText ? a.textContent.localeCompare(b.textContent, "en", { numeric: true }) : x - y;
    return direction * order;
}
