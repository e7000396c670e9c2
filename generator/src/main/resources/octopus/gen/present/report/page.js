"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// Scrolls a graph that is larger than its pane to the place where the parsers part.
function centre(pane) {
  const node =
    pane.querySelector(".node.parts") || pane.querySelector(".node.on") || pane.querySelector(".node");
  if (node) {
    const inner = node.getBoundingClientRect();
    const outer = pane.getBoundingClientRect();
    pane.scrollLeft += inner.left + inner.width / 2 - outer.left - outer.width / 2;
    pane.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

// Shows one of the differences of one pair of parsers.
function show(article, number) {
  const has = (numbers = "") => numbers.split(" ").includes(number);
  all("[data-difference]", article).forEach((it) => (it.hidden = it.dataset.difference !== number));
  for (const it of all("[data-show]", article)) {
    it.setAttribute("aria-pressed", it.dataset.show === number);
  }
  for (const it of all("[data-on]", article)) {
    it.classList.toggle("on", has(it.dataset.on));
    it.classList.toggle("parts", has(it.dataset.parts));
  }
  all(".pane", article).forEach(centre);
}

for (const button of all("[data-show]")) {
  button.addEventListener("click", () => show(button.closest("article"), button.dataset.show));
}

for (const figure of all("figure")) {
  const pane = figure.querySelector(".pane");
  const button = figure.querySelector(".zoom");
  const excess = Math.max(pane.scrollWidth / pane.clientWidth, pane.scrollHeight / pane.clientHeight);
  const fit = (wanted) => {
    pane.classList.toggle("fit", wanted);
    button.textContent = wanted ? "Full size" : "Fit";
    centre(pane);
  };
  button.hidden = excess <= 1;
  button.addEventListener("click", () => fit(!pane.classList.contains("fit")));
  // Text that is shrunk by more than this cannot be read.
  fit(excess < 1.4);
}

// Pointing at a byte lights up its fields on both sides, and the other way round.
document.addEventListener("mouseover", (event) => {
  all(".lit").forEach((it) => it.classList.remove("lit"));
  const source = event.target.closest("[data-from]");
  if (source) {
    const { from, to } = source.dataset;
    for (const it of all("span[data-from]", source.closest("section"))) {
      it.classList.toggle("lit", Number(it.dataset.from) < to && from < Number(it.dataset.to));
    }
  }
});

all("article").forEach((it) => show(it, "0"));
