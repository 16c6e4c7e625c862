1:
  answer: stay
  choices:
    stay: At n = 1 the Shields number is a constant, and it has no viscosity in it. A slower flow now supplies that stress.
    rise: Viscosity appears on both sides of Eq 14. Write them out for n = 1.
    fall: The velocity needed falls, but the question is about the stress.
  hints: [Put n = 1 into the Shields form of Eq 14.]
2:
  answer: 4.870
  slips:
    6.22: That uses a Shields number of 0.188, which holds only for n = 1.
  hints:
    - Find Ga_K from Eq 4, with d in metres, then Re*p from Eq 14.
    - Solve Eq 10 for u*; the stress is rho u*^2.
3:
  answer: 24.1
  tolerance: 0.02
  slips:
    -26.1: That is downhill. Uphill is a negative angle here.
    26.1: That is the fall on a downhill slope. Uphill is a negative angle here.
    1.241: That is the factor. Give the rise in percent.
  hints:
    - Use S = cos(theta) (1 - tan(theta)/tan(alpha)), with theta negative uphill.
    - Python's cos and tan take radians.
