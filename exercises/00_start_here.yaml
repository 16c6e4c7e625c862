1:
  answer: 4
  why: In a fully rough pipe f is constant, so the loss goes with the square of the velocity.
  slips:
    2: That is laminar flow, where f falls as 1/Re.
  hints: ["What does f do as Re rises, at the right of the Moody chart?"]
2:
  answer: 0.02024
  tolerance: 0.03
  fanning: 0.25
  slips:
    0.01316: That is a smooth pipe. Use the curve for this k/D.
  hints:
    - Find Re and k/D, with k and D in the same unit.
    - Read the chart, or call friction.colebrook(reynolds, relative_roughness).
3:
  answer: 13.21
  fanning: 0.25
  hints:
    - Darcy's factor is four times Fanning's.
    - The head loss is f (L/D) V^2/(2 g), with D in metres.
