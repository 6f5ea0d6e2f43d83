"""SEISAN's Nordic format, in its original layout and as Nordic2 (Havskov, Voss and Ottemöller 2020)."""
