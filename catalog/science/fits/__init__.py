"""The classical fits: travel-time lines, crust, Wadati, Riznichenko, Bune and depth phases.

A `limit` is half the width of a 95 % confidence interval.
"""
