// Put each explorer's form in place of its still picture, and show the frame that a control picks.
for (const form of document.querySelectorAll("form.hydrolib-explorer")) {
  const picture = form.querySelector("img");
  const status = form.querySelector("[role=status]");
  const controls = form.querySelectorAll("input, select");
  const frame = (control) => control.parentElement.querySelectorAll("template")[control.value];

  const showValues = () => {
    for (const slider of form.querySelectorAll("input")) {
      slider.nextElementSibling.textContent = frame(slider).dataset.value;
      slider.setAttribute("aria-valuetext", frame(slider).dataset.value);
    }
  };
  const show = (control, value) => {
    form.reset();
    control.value = value ?? control.value;
    picture.src = frame(control).dataset.picture;
    status.replaceChildren(frame(control).content.cloneNode(true));
    showValues();
  };

  form.addEventListener("input", ({ target }) => show(target, target.value));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.querySelector("button").addEventListener("click", () => controls[0] && show(controls[0]));
  showValues();
  form.previousElementSibling.remove();
  form.hidden = false;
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
  const { choices, ranges, unreadable, misses, hints } = JSON.parse(form.dataset.replies);
  const field = form.elements.answer;
  const status = form.querySelector("[role=status]");
  let hintsGiven = 0;
  const next = (replies) => replies[Math.min(hintsGiven++, replies.length - 1)];

  const reply = () => {
    const answer = new FormData(form).get("answer") ?? "";
    if (!answer.trim()) return { message: "Not answered yet." };
    if (!ranges.length) return choices[answer];
    const number = spelt(answer.trim());
    if (!number) return unreadable;
    field.value = number; // which shows that 1,028 was read as 1.028
    return ranges.find(([low, high]) => low <= +number && +number <= high)?.[2] ?? next(misses);
  };
  const show = ({ correct = null, message }) => {
    status.textContent = message;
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
  form.querySelector("[type=button]").addEventListener("click", () => show({ message: next(hints) }));
  form.previousElementSibling.remove();
  form.hidden = false;
}
