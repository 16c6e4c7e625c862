# The verdict on each claim. Change a line only when the evidence has changed.
not_testable:
- Heterogeneous J_m, with natural sand's settling velocities
reproduced:
- V_sm [m/s] of 0.7 mm sand, D = 0.55 m
- V_sm [m/s] of 0.7 mm sand, D = 0.60 m
- V_sm [m/s] of 0.7 mm sand, D = 0.65 m
- Stratified pressure gradient [Pa/m]
- Heterogeneous J_m, with the book's settling velocities
- Four-component J_m at 3 m/s
- Four-component J_m at 4.5 m/s
- Four-component J_m at 6 m/s
- Four-component J_m at 7 m/s
