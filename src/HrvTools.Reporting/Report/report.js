for (const table of document.querySelectorAll("table")) {
    const headings = table.classList.contains("sortable") ? [...table.rows[0].cells] : [];
    const body = table.tBodies[0];
    headings.forEach((heading, column) => {
        heading.classList.toggle("number", body.rows[0].cells[column].classList.contains("number"));
        heading.addEventListener("click", () => {
            const direction = heading.ariaSort === "ascending" ? -1 : 1;
            for (const other of headings) {
                other.ariaSort = other !== heading ? null : direction > 0 ? "ascending" : "descending";
            }
            body.append(...[...body.rows].sort((a, b) => compare(a.cells[column], b.cells[column], direction)));
        });
    });
}

/**
 * Cells with no value go last in either direction.
 * @type {(a: HTMLElement, b: HTMLElement, direction: number) => number}
 */
function compare(a, b, direction) {
    const [x, y] = [a.dataset.value, b.dataset.value];
    if (x === "" || y === "") {
        return Number(x === "") - Number(y === "");
    }
    const isText = x === undefined || y === undefined;
    const order = isText ? a.textContent.localeCompare(b.textContent, "en", { numeric: true }) : Number(x) - Number(y);
    return direction * order;
}
