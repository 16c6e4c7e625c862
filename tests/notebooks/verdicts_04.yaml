# The verdict on each claim. Change a line only when the evidence has changed.
differs:
- Average flow index
not_testable:
- Nominal size of sand A [mm]
- Nominal size of sand B [mm]
- Nominal size of sand C [mm]
- Nominal size of sand D [mm]
- K of the rheogram
- n of the rheogram
- R^2 of the rheogram
- Lowest Re' of the runs
- Highest Re' of the runs
- The flow is laminar
- Entrance length [cm]
- Eq 7 recovers the level threshold at 10.38 degrees
- Coefficient of the threshold
- Exponent of the free fit
- R^2 of the free fit
- R^2 of Eq 14
- No separate effect of n on the threshold can be seen
- Slope of the Shields line at n = 0.678
- The thresholds in the duct lie above the Rouse-Mantz curve
reproduced:
- Number of dimensionless groups
- Coefficient of the Shields form
