# The verdict on each claim. Change a line only when the evidence has changed.
differs:
- Eq 5 over a smooth pipe's Fanning factor
- Highest f_D at a = 5 cm
- Eq 6 over Colebrook's f at the stated k/D
- Lowest Re of fine sand, against the list by pump height
not_testable:
- Lowest f of Eq 5
- Highest f of Eq 5
- k/D at a = 4 cm
- k/D at a = 5 cm
- k/D at a = 6 cm
- Eq 1, Haaland, lowest f_D
- Eq 1, Haaland, highest f_D
- Eq 2, Colebrook, lowest f_D
- Eq 2, Colebrook, highest f_D
- Viscosity at 30 °C [mPa s]
- Lowest v_t/v, fine sand
- Lowest v_t/v, medium sand
- Lowest v_t/v, coarse sand
- Highest v_t/v, fine sand
- Highest v_t/v, medium sand
- Highest v_t/v, coarse sand
- Highest v_t/v at D_f/a = 0.13
- Lowest Re, medium sand
- Lowest Re, coarse sand
- Highest Re, fine sand
- Highest Re, medium sand
- Highest Re, coarse sand
- Slope of slurry discharge against f_D
reproduced:
- 'One hole size gives all three D_f/a: largest over smallest allowed'
- 'k/D at 4 cm over k/D at 6 cm: wider spacing is rougher'
- Lowest f_D at a = 4 cm
- Lowest f_D at a = 5 cm
- Lowest f_D at a = 6 cm
- Highest f_D at a = 4 cm
- Highest f_D at a = 6 cm
- Eq 6 over the f of a pipe without holes
