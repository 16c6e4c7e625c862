# The verdict on each claim. Change a line only when the evidence has changed.
not_testable:
- Chart points where V_c exceeds V_L, natural sand's C_d
- Chart points where V_c exceeds V_L, C_d = 0.4
- V_m is below V_L at 2.5 %
- V_m is below V_L at 5 %
- V_m is below V_L at 10 %
- V_c equals V_L at 2.5 %
- V_c exceeds V_L at 5 %
- V_c exceeds V_L at 10 %
- k of Durand
- k of Zandi & Govatos, ψ < 10
- k of Zandi & Govatos, ψ > 10
- k of Charles
- k of Hotchkiss & Huang
- m of Durand
- m of Zandi & Govatos, ψ < 10
- m of Zandi & Govatos, ψ > 10
- m of Charles
- m of Hotchkiss & Huang
reproduced:
- Coefficient of V_m
- Multiplier σ
- Divisor of C_vc
- Coefficient of V_c
- V_c/V_m
- V_c of Eqs 19-22 over that of a direct search
- Least loss at constant C_v, over V_m
- Largest Q_j at constant Q_s, over V_c
