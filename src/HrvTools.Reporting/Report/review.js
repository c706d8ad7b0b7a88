"use strict";
// Each doubt carries its row of the edit table for every decision, so this script only picks among them.
for (const review of document.querySelectorAll(".review")) {
    if (review.querySelector(".doubt")) {
        startReview(review);
    }
}

function startReview(review) {
    const words = { accept: "Accepted.", overrule: "Overruled.", delete: "Deleted." };
    const keys = {
        ArrowLeft: "[data-step='-1']",
        ArrowRight: "[data-step='1']",
        a: "[data-decision=accept]",
        o: "[data-decision=overrule]",
        d: "[data-decision=delete]",
    };
    const doubts = [...review.querySelectorAll(".doubt")];
    const decisionButtons = review.querySelectorAll("[data-decision]");
    const download = review.querySelector(".download");
    const decisions = new Map();
    let current = 0;

    function show(number) {
        doubts[current].classList.remove("current");
        current = Math.max(0, Math.min(doubts.length - 1, number));
        doubts[current].classList.add("current");
        decisionButtons.forEach((button) => (button.disabled = !doubts[current].dataset[button.dataset.decision]));
        download.disabled = decisions.size === 0;
        review.querySelector("[role=status]").textContent = `${decisions.size} of ${doubts.length} decided`;
    }

    function decide(decision) {
        decisions.set(doubts[current], decision);
        doubts[current].querySelector("output").textContent = words[decision];
        show(current + 1);

        // A button that has just been disabled would take the keys with it.
        review.focus({ preventScroll: true });
    }

    function save() {
        const { header, file } = review.querySelector(".doubts").dataset;
        const rows = doubts.filter((doubt) => decisions.has(doubt)).map((doubt) => doubt.dataset[decisions.get(doubt)]);
        const link = document.createElement("a");
        const table = ["\ufeff" + header, ...rows, ""].join("\r\n");
        link.href = URL.createObjectURL(new Blob([table], { type: "text/csv" }));
        link.download = file;
        link.click();
    }

    for (const button of review.querySelectorAll("[data-step]")) {
        button.addEventListener("click", () => show(current + Number(button.dataset.step)));
    }
    decisionButtons.forEach((button) => button.addEventListener("click", () => decide(button.dataset.decision)));
    download.addEventListener("click", save);
    review.addEventListener("keydown", (event) => {
        const button = keys[event.key] ?? keys[event.key.toLowerCase()];
        const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
        if (button && !isShortcut) {
            event.preventDefault();
            review.querySelector(button).click();
        }
    });
    review.tabIndex = -1;
    review.classList.add("reviewing");
    review.querySelector(".controls").hidden = false;
    show(0);
}
