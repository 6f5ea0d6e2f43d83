"""The picks as evidence about stations: where agencies had them, and how their clocks ran."""
