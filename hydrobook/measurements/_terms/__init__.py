"""What the steps share: the quantities, their names and units, and the rules between them."""

from hydrobook import _units as _units  # kept outside, so that a parameter's unit needs no pandas
