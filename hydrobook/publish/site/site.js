// An explorer's control: a slider or a drop-down whose value is the number of a stop.
class Control {
  constructor(row) {
    Object.assign(this, JSON.parse(row.dataset.control)); // texts, start and marked
    this.row = row;
    this.field = row.querySelector("input, select");
    this.notice = row.querySelector("p");
    this.moveTo(this.start);
  }

  get stop() {
    return Number(this.field.value);
  }

  get isMarked() {
    return this.marked.includes(this.stop);
  }

  moveTo(stop) {
    this.field.value = stop;
    this.notice.textContent = "";
    if (this.field.type !== "range") return;
    this.field.nextElementSibling.textContent = this.texts[stop];
    this.field.setAttribute("aria-valuetext", this.texts[stop]);
    for (const button of this.row.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", Number(button.value) === stop);
    }
  }

  putBack() {
    const left = this.texts[this.stop];
    const kept = this.marked.map((stop) => this.texts[stop]).join(" or ");
    this.moveTo(this.start);
    this.notice.textContent =
      `Put back from ${left} to ${this.texts[this.start]}. ` +
      `On this page it can stay only at ${kept} while another control moves.`;
  }
}

// Put each explorer's form in place of its still picture, and show the frame that the controls pick.
for (const form of document.querySelectorAll("form.hydrolib-explorer")) {
  const controls = [...form.querySelectorAll(".hydrolib-stops")].map((row) => new Control(row));
  const still = form.previousElementSibling;
  const notice = form.querySelector(".hydrolib-unloaded");
  let asked = 0;
  let shown = { turn: 0 };

  // The numbers wait for their picture. Pictures can arrive in any order, and a late one is dropped.
  const showFrame = () => {
    const turn = ++asked;
    const stops = controls.map((control) => control.stop);
    const frame = form.querySelector(`template[data-stops="${stops.join()}"]`);
    const picture = new Image();
    form.setAttribute("aria-busy", true);
    notice.textContent = "";

    picture.addEventListener("load", () => {
      if (turn < shown.turn) return;
      shown = { turn, stops };
      const old = form.querySelector("img.hydrolib-picture");
      for (const name of ["class", "alt", "width", "height"]) picture.setAttribute(name, old.getAttribute(name));
      old.replaceWith(picture);
      form.querySelector("[role=status]").replaceChildren(frame.content.cloneNode(true));
      form.setAttribute("aria-busy", turn < asked);
      still.remove();
      form.hidden = false;
    });
    picture.addEventListener("error", () => {
      if (turn < asked || !shown.stops) return;
      shown.turn = turn;
      controls.forEach((control, index) => control.moveTo(shown.stops[index]));
      form.setAttribute("aria-busy", false);
      notice.textContent = "That picture could not be loaded, so the controls are back at the one shown.";
    });
    picture.decoding = "sync";
    picture.src = frame.dataset.picture;
  };

  // There are frames only where at most one control is off its marked stops.
  const move = (control, stop) => {
    control.moveTo(stop);
    for (const other of controls) {
      if (other !== control && !other.isMarked && !control.isMarked) other.putBack();
    }
    showFrame();
  };

  for (const control of controls) {
    control.field.addEventListener("input", () => move(control, control.stop));
    for (const button of control.row.querySelectorAll("button")) {
      button.addEventListener("click", () => move(control, Number(button.value)));
    }
  }
  form.querySelector(".hydrolib-reset").addEventListener("click", () => {
    for (const control of controls) control.moveTo(control.start);
    showFrame();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  showFrame();
}

// A number as people write it (0,02 or 75 000 or 2.9 × 10^-3), spelt as Python would; or nothing.
const spelt = (typed) =>
  typed
    .replace(/[−–]/g, "-")
    .replace(",", ".")
    .replace(/(\d)\s(?=\d{3}(?!\d))/g, "$1")
    .replace(/\s*[x×*·]\s*10\s*(\^|\*\*)\s*/i, "e")
    .match(/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i)?.[0];

// Put each exercise's form in place of its folded hints, and look up the reply to an answer.
for (const form of document.querySelectorAll("form.hydrolib-exercise")) {
  const { choices, ranges, percentScale, unreadable, misses, hints } = JSON.parse(form.dataset.replies);
  const field = form.elements.answer;
  const status = form.querySelector("[role=status]");
  let hintsGiven = 0;
  const next = (replies) => replies[Math.min(hintsGiven++, replies.length - 1)];

  const reply = () => {
    const answer = new FormData(form).get("answer") ?? "";
    if (!answer.trim()) return { message: "Not answered yet." };
    if (!ranges.length) return choices[answer];
    const isPercentage = answer.trim().endsWith("%");
    const number = spelt(answer.trim().replace(/\s*%$/, ""));
    if (!number) return unreadable;
    field.value = isPercentage ? `${number}%` : number; // which shows that 1,028 was read as 1.028
    const value = isPercentage ? Number(number) / percentScale : Number(number);
    return ranges.find(([low, high]) => low <= value && value <= high)?.[2] ?? next(misses);
  };
  const show = ({ correct = null, message, html }) => {
    if (html) status.innerHTML = html; // the message with its symbols set, and its words escaped
    else status.textContent = message;
    status.dataset.correct = correct;
  };

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    show(reply());
  });
  form.addEventListener("input", ({ target }) => {
    // A verdict is on the answer that was checked, but advice is wanted while a number is retyped.
    if (target.type === "radio" || status.dataset.correct === "true") show({ message: "" });
  });
  form.querySelector("[type=button]").addEventListener("click", () => show(next(hints)));
  form.previousElementSibling.remove();
  form.hidden = false;
}

// Only what is too wide scrolls, and only that is a stop for the Tab key.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const watcher = new ResizeObserver((changes) => {
    const boxes = changes.map(({ target }) => [target, target.scrollWidth > target.clientWidth + 2]);
    for (const [box, isWide] of boxes) {
      if (isWide) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
  });
  for (const box of document.querySelectorAll("article :is(.math, .text_html)")) watcher.observe(box);
});

// On a phone the theme leaves the contents open over the section that was chosen in them.
for (const drawer of document.querySelectorAll("#pst-primary-sidebar-modal, #pst-secondary-sidebar-modal")) {
  drawer.addEventListener("click", ({ target }) => {
    const link = target.closest("a[href]");
    if (!link) return;
    // Closing gives the focus back to the drawer's button, which stops the scroll to the section.
    const section = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    drawer.addEventListener("close", () => section?.scrollIntoView({ behavior: "instant" }), { once: true });
    drawer.close();
  });
}

// Sphinx cuts a search's excerpts from the page's source. Give it words and symbols, not TeX or code.
if (typeof Search !== "undefined") {
  const makeSearchSummary = Search.makeSearchSummary;
  Search.makeSearchSummary = (html, stems, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const maths of page.querySelectorAll(".math")) maths.replaceWith(maths.dataset.plain ?? " … ");
    const unwanted = ".bd-header-article, .onlyprint, .cell_input, details.hide, form";
    for (const part of page.querySelectorAll(unwanted)) part.remove();
    const starts = [...stems].map((stem) => stem.replace(/i$/, "")); // "entropy" has the stem "entropi"
    return makeSearchSummary(page.documentElement.outerHTML.replace(/\s+/g, " "), starts, anchor);
  };
}

// A search result opens at the top of its page. Have Sphinx mark the words, and go to the first.
addEventListener("load", async () => {
  if (document.getElementById("search-results") || typeof SphinxHighlight === "undefined") return;
  await window.MathJax?.startup?.promise; // equations change the page's length
  SphinxHighlight.highlightSearchWords(); // under this theme it does not do so by itself
  setTimeout(() => {
    const matches = [...document.querySelectorAll("article span.highlighted")];
    const match = matches.find((each) => !each.closest("details")) ?? matches[0];
    if (!match || location.hash) return;
    match.closest("details")?.setAttribute("open", "");
    match.scrollIntoView({ block: "center", behavior: "instant" });
  }, 50); // Sphinx marks them on a timer of its own
});
