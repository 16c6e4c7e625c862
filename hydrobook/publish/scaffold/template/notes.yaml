# The captions, claims and findings of notebooks/NEW_NAME.ipynb. docs/notebooks.md explains each key.

# Add your paper to references.bib and give its key here. Its figures are then credited to it.
# paper: smith2024
in_report: yes  # until then, this puts the notebook in `hydrolib export --to report`

summary: Blasius's law stays near Colebrook's up to a Reynolds number of 100,000, and gives too little friction beyond it.

# The report gives that summary, a figure, the findings, the verdicts and the tables. To make it
# read as an article, write this section. {fields} are filled from the run, as in a caption.
# article:
#   result: Blasius's law stays within {largest_gap:.1f} % of Colebrook's over its stated range.
#   question: How far can a one-line law for the friction in a smooth pipe be trusted?
#   equations:  # each is taken from the notebook, by its tag
#     2: "With $f$ the friction factor and $Re$ the Reynolds number, the law is:"
#   extent: We compared the law with another equation, and not with measurements.
#   evidence:
#     - says: "{figure} shows that the two laws run together at first, and then part."
#       figure: two_laws
#   conclusion: The law serves within its range, and not beyond it.

figures:
  situation:
    basis: schematic
    caption: Water flows at a mean velocity $V$ through a pipe of diameter $D$. Over the length $L$, the level in the standpipes falls by the head loss $h_L$.
  two_laws:  # a figure of the paper's goes under its number; one of your own gets a name
    basis: equations
    caption: The friction factor $f$ of a smooth pipe, by Blasius's law and by Colebrook's.
    plainly: The dot is the pipe of our case.  # a slide has this in place of the caption and the detail
    detail: "Your pipe: $D$ = {diameter:mm}, $V$ = {velocity:g} m/s, water at {temperature:g} °C."

tables:
  gaps:
    basis: equations
    caption: How far Blasius's law lies from Colebrook's, in a smooth pipe.
    columns:
      reynolds: $Re$
      blasius: $f$, Blasius
      colebrook: $f$, Colebrook
      gap: Gap [%]

claims:
  agreement:
    claim: Largest gap in percent, for $Re$ from 4,000 to 100,000
    where: Eq 2
    expected: "<= 3"  # for a number that your paper prints, write  printed: 0.0178  instead
    finding: narrow_range  # the cause, if the verdict is "differs"

findings:
  narrow_range:
    ours: yes  # leave this out of a finding that only explains a claim that differs
    kind: method  # or rounding, misprint, inconsistency or query
    plainly: In a large or fast pipe, Blasius's law gives too little friction. It serves only within its stated range.
    says: At high Reynolds numbers, Blasius's law gives less friction than Colebrook's.
    touches_conclusion: no
    weight: The law is offered only for $Re$ up to 100,000.
