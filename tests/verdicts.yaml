# The verdict on each claim. Change a line only when the evidence has changed.
01_choe_2021_entropy_friction:
  differs:
  - K(6) as printed, over the mean of Eq 1
  - Lowest f is a smooth pipe's, D = 1 cm
  - Lowest F(M) is f Re/32, D = 3 cm
  - Entries for shear velocity within 1 % of the runs
  - Entries for velocity within 1 % of the runs
  - Entries for viscosity within 1 % of the runs
  - Entries for F(M) within 1 % of the runs
  - Entries for reynolds within 1 % of the runs
  - Entries for friction factor within 1 % of the runs
  - R_h of the 9.8 cm pipe [cm]
  - Diameter of the large r/k = 126 pipe [cm]
  - R2, r/k = 507
  - RMSE, r/k = 507
  - R2, r/k = 252
  - RMSE, r/k = 252
  - R2, r/k = 126
  - RMSE, r/k = 126
  - R2, r/k = 60
  - RMSE, r/k = 60
  - R2, r/k = 30.6
  - RMSE, r/k = 30.6
  - R2, r/k = 15
  - RMSE, r/k = 15
  - Lowest discrepancy ratio, rough pipes
  - Highest discrepancy ratio, rough pipes
  not_testable:
  - Number of smooth-pipe runs
  - R2, smooth pipes
  - RMSE, smooth pipes
  - Lowest discrepancy ratio, smooth pipes
  - Highest discrepancy ratio, smooth pipes
  reproduced:
  - Eq 14 gives the laminar f Re
  - Lowest F(M) is f Re/32, D = 1 cm
  - Lowest F(M) is f Re/32, D = 2 cm
  - Lowest f is a smooth pipe's, D = 2 cm
  - Lowest f is a smooth pipe's, D = 3 cm
  - Lowest F(M) is f Re/32, D = 5 cm
  - Lowest f is a smooth pipe's, D = 5 cm
  - Lowest F(M) is f Re/32, D = 10 cm
  - Lowest f is a smooth pipe's, D = 10 cm
  - Entries for diameter within 1 % of the runs
  - Entries for hydraulic radius within 1 % of the runs
  - Number of rough-pipe runs
  - Number of relative roughnesses
  - Number of pipe diameters
02_ferro_2021_sediment_resistance:
  differs:
  - Eq 5 in clear water
  - Largest grain size [mm]
  not_testable:
  - Measured delta, clear
  - Measured delta, 0.30 mm
  - Measured delta, 0.41 mm
  - Measured delta, 0.88 mm
  - a of Eq 13, clear
  - b of Eq 13, clear
  - c of Eq 13, clear
  - a of Eq 13, 0.88 mm
  - b of Eq 13, 0.88 mm
  - c of Eq 13, 0.88 mm
  - a of Eq 13, 0.41 mm
  - b of Eq 13, 0.41 mm
  - c of Eq 13, 0.41 mm
  - a of Eq 13, 0.30 mm
  - b of Eq 13, 0.30 mm
  - c of Eq 13, 0.30 mm
  - Largest error in clear water [%]
  - Clear-water runs within 5 % [%]
  - Largest error with sand [%]
  - Runs with sand within 0.5 % [%]
  - Melisenda's lowest Re
  - Melisenda's highest Re
  - Highest concentration
  - f with the coarsest sand
  - Grain size above which concentration can be neglected [mm]
  - f with sand over f in clear water
  reproduced:
  - delta at Re 228,602 with delta_0 = 1.5
  - delta at Re 238,574 with delta_0 = 1.5
  - delta at Re 228,602 with delta_0 = 1.55
  - delta at Re 238,574 with delta_0 = 1.55
  - Constant term of Eq 5
  - Linear term of Eq 5
  - Square term of Eq 5
  - Clear-water f
  - Butera's Re at 1.73 L/s
  - Butera's Re at 55.12 L/s
03_siyam_optimum_transport:
  differs:
  - Chart points where V_c exceeds V_L, natural sand's C_d
  - Chart points where V_c exceeds V_L, C_d = 0.4
  not_testable:
  - k of durand
  - m of durand
  - k of zandi_govatos
  - m of zandi_govatos
  - k of zandi_govatos_upper
  - m of zandi_govatos_upper
  - k of charles
  - m of charles
  - k of hotchkiss_huang
  - m of hotchkiss_huang
  reproduced:
  - Coefficient of V_m
  - Multiplier sigma
  - Divisor of C_vc
  - Coefficient of V_c
  - V_c / V_m
  - V_c of Eqs 19-22 over that of a direct search
  - V_m / V_L at 2.5 %
  - V_c / V_L at 2.5 %
  - V_m / V_L at 5 %
  - V_c / V_L at 5 %
  - V_m / V_L at 10 %
  - V_c / V_L at 10 %
  - Least loss at constant C_v, over V_m
  - Largest Q_j at constant Q_s, over V_c
04_tamburrino_2020_incipient_motion:
  differs:
  - Eq 7 recovers the level threshold at 10.38 degrees
  - Average flow index
  not_testable:
  - K of the rheogram
  - n of the rheogram
  - R2 of the rheogram
  - Entrance length [cm]
  - Coefficient of the threshold
  - Exponent of the free fit
  - R2 of the free fit
  - R2 of Eq 14
  - Separate effect of n on the threshold
  reproduced:
  - Size of sand A is the middle of its range [mm]
  - Size of sand B is the middle of its range [mm]
  - Size of sand C is the middle of its range [mm]
  - Size of sand D is the middle of its range [mm]
  - The printed ranges reach down to Re' = 5
  - The printed ranges reach up to Re' = 305
  - The flow is laminar
  - Number of dimensionless groups
  - Coefficient of the Shields form
  - Slope of the Shields line at n = 0.678
  - Eq 14 over Mantz's curve, least ratio below Re* = 1
05_azis_2026_perforated_pipe:
  differs:
  - Highest f of Eq 5
  - Eq 5 over a smooth pipe's Fanning factor
  - k/D at a = 4 cm
  - k/D at a = 5 cm
  - 'k/D at 4 cm over k/D at 6 cm: closer holes are rougher'
  - Eq 1, Haaland, lowest fD
  - Eq 1, Haaland, highest fD
  - Eq 2, Colebrook, lowest fD
  - Eq 2, Colebrook, highest fD
  - Highest fD at a = 5 cm
  - Eq 6 over Colebrook's f at the stated k/D
  - Viscosity of water at 30 C [mPa s]
  - Lowest Re of fine sand, against the list by pump height
  not_testable:
  - Lowest vt/v, fine sand
  - Highest vt/v, fine sand
  - Highest Re, fine sand
  - Lowest vt/v, medium sand
  - Lowest Re, medium sand
  - Highest vt/v, medium sand
  - Highest Re, medium sand
  - Lowest vt/v, coarse sand
  - Lowest Re, coarse sand
  - Highest vt/v, coarse sand
  - Highest Re, coarse sand
  - Highest vt/v at Df/a = 0.13, fine sand
  - Lowest fluidizing discharge [cm3/s]
  - Highest fluidizing discharge [cm3/s]
  - Lowest specific gravity
  - Highest specific gravity
  - d50 of the medium sand
  - Slope of slurry discharge against fD
  reproduced:
  - 'One hole size gives all three Df/a: largest over smallest allowed'
  - Lowest f of Eq 5
  - k/D at a = 6 cm
  - Lowest fD at a = 4 cm
  - Highest fD at a = 4 cm
  - Lowest fD at a = 5 cm
  - Lowest fD at a = 6 cm
  - Highest fD at a = 6 cm
  - Eq 6 over the f of a pipe without holes
